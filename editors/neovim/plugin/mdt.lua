-- Starts `mdt lsp` for feature files and programs. To give it options, set for example
--   vim.g.mdt_command = { "mdt", "lsp", "--features", "arith,lambda" }
local client

local function attach(event)
  if not client or not vim.lsp.get_client_by_id(client) then
    local config = { name = "mdt", cmd = vim.g.mdt_command or { "mdt", "lsp" }, root_dir = vim.fn.getcwd() }
    client = (vim.lsp.start or vim.lsp.start_client)(config)
  end
  if client then
    vim.lsp.buf_attach_client(event.buf, client)
  end
  vim.bo[event.buf].omnifunc = "v:lua.vim.lsp.omnifunc"
  vim.bo[event.buf].commentstring = "// %s"
end

local group = vim.api.nvim_create_augroup("mdt", {})
for _, kind in ipairs({ "mdtf", "mdt" }) do
  vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, { group = group, pattern = "*." .. kind, command = "set filetype=" .. kind })
  vim.api.nvim_create_autocmd("FileType", { group = group, pattern = kind, callback = attach })
end
