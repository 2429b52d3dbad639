mdt.example.paper.Lit
mdt.example.paper.Add
