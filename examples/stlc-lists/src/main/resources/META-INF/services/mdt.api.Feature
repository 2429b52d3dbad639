mdt.example.stlc.StlcLists
