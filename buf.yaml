version: v2
modules:
  - path: protos
    lint:
      use: [STANDARD, COMMENTS]
      # The Matcher answers some of the other services' RPCs too, with the very same messages.
      except: [RPC_REQUEST_RESPONSE_UNIQUE]
    breaking:
      use: [FILE]
  # Google's protos, which tests/clients/generate copies out of their NuGet package.
  - path: artifacts/googleapis
    lint:
      ignore: [artifacts/googleapis]
