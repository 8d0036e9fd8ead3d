-- Starts Entente's language server for CoreASM files. It needs no plugin.
local command = vim.g.entente_command or { "entente", "lsp" }
local client

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  pattern = { "*.casm", "*.coreasm" },
  callback = function(event)
    vim.bo.filetype = "casm"
    vim.bo.commentstring = "// %s"
    vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
    vim.bo.tagfunc = "v:lua.vim.lsp.tagfunc"
    if not (client and vim.lsp.get_client_by_id(client)) then
      local start = vim.lsp.start or vim.lsp.start_client -- Neovim 0.7 has only the second.
      client = start({ name = "entente", cmd = command, root_dir = vim.fn.getcwd() })
    end
    if client then
      vim.lsp.buf_attach_client(event.buf, client)
    end
  end,
})
