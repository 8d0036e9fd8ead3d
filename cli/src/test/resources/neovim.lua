-- A user's session, for NeovimTest. Neovim counts columns in bytes, and converts them itself.
local function line()
  return vim.api.nvim_get_current_line()
end

local function ask(method, more)
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000)))
  return assert(answer.result, vim.inspect(answer))
end

local function await(what, condition)
  assert(vim.wait(60000, condition, 10), "no " .. what)
end

local function session()
  vim.g.entente_command = { os.getenv("JAVA"), "-XX:TieredStopAtLevel=1", "dev.entente.cli.Main", "lsp" }
  dofile(os.getenv("SETUP"))
  vim.cmd("edit ward.casm")
  vim.cmd("3s/Größe/Gröse/")
  await("diagnostic", function() return #vim.diagnostic.get(0) == 1 end)
  local found = vim.diagnostic.get(0)[1]
  assert(line():sub(found.col + 1, found.end_col) == "Gröse", vim.inspect(found))

  vim.api.nvim_win_set_cursor(0, { 3, found.col })
  local here = vim.lsp.util.make_range_params(0, "utf-16").range
  local fix = ask("codeAction", { range = here, context = { diagnostics = {} } })[1]
  vim.lsp.util.apply_workspace_edit(fix.edit, "utf-16")
  await("clean check", function() return #vim.diagnostic.get(0) == 0 end)

  vim.api.nvim_win_set_cursor(0, { 3, found.col })
  assert(ask("hover").contents.value:find("How many there are."))
  assert(#ask("references", { context = { includeDeclaration = true } }) == 2)
  assert(ask("documentSymbol")[1].name == "Start")
  assert(vim.inspect(ask("completion")):find("SetUpACRule"))
  vim.lsp.buf.rename("Betten")
  await("rename", function() return line():find("Betten") ~= nil end)
  vim.cmd("wall")

  vim.fn.search("SetUpEmptyAgent", "w")
  vim.lsp.buf.definition()
  await("jump into the library", function() return line():find("^rule SetUpEmptyAgent") ~= nil end)
  assert(vim.bo.readonly)
end

local passed, reason = xpcall(session, debug.traceback)
io.stderr:write(reason or "")
vim.cmd(passed and "qall!" or "cquit")
