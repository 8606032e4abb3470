-- Reads each block of code as a document of Markdown, and prints its tree as one line of JSON.
function CodeBlock(block)
  local is_read, document = pcall(pandoc.read, block.text, "markdown", PANDOC_READER_OPTIONS)
  print(is_read and pandoc.write(document, "json") or "null")
  return {}
end
