version: v2
plugins:
  - local: protoc-gen-es
    out: tests/clients/typescript/gen
    opt: [target=js+dts, import_extension=js]
