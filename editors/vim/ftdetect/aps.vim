" Recognises APS programs by their extension.
autocmd BufNewFile,BufRead *.aps setfiletype aps
