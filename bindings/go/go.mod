module example.org/gamewarden/bindings/go

go 1.19
