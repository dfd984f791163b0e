on RunRcxl(requestPath)
    set interpreter to "/opt/rcxl/.venv/bin/python"
    set shellLine to (quoted form of interpreter) & " -P -m rcxl.excel.mac " & (quoted form of requestPath)
    return do shell script shellLine
end RunRcxl
