# shellcheck shell=bash
# Formatting, linters, type checkers and the contract's compatibility. .ci/run sources it after tests/run.

require_packages \
  git 'command -v git' \
  shellcheck 'command -v shellcheck' \
  flake8 '/usr/bin/python3 -m flake8 --version' \
  mypy '/usr/bin/python3 -m mypy --version' \
  python3-typeshed 'test -d /usr/lib/python3/dist-packages/google-stubs'

# Scripts are found by their first line as well as by their names, since commands have no extension.
scripts() {
  local extension=$1 interpreter=$2
  {
    git ls-files "*.$extension"
    git grep -nIE "^#!.*[/ ]($interpreter)\$" | sed -n 's/:1:#!.*//p'
  } | sort -u
}
mapfile -t shell_files < <(scripts sh 'bash|sh')
mapfile -t python_files < <(scripts py python3)

check "C# formatting" env Configuration=Release dotnet format Lathe.sln --verify-no-changes --no-restore
check "Shell lint" shellcheck --external-sources "${shell_files[@]}"
check "Python lint" /usr/bin/python3 -m flake8 --max-line-length 130 "${python_files[@]}"
check "Python types" /usr/bin/python3 -m mypy --config-file .ci/mypy.ini "${python_files[@]}"
check "WordNet data is current" bash -c 'cd services/Lathe.Matcher/WordNet && python3 generate.py && git diff --quiet .'
check "Nouns for people are current" bash -c 'cd services/Lathe.Indexer/Catalog/Keys && python3 people.py && git diff --quiet .'
check "TypeScript and JavaScript lint" npm run --silent lint
check "TypeScript and JavaScript types" npm run --silent typecheck
check "Dockerfile lint" npx dockerfile-utils lint Dockerfile
check "Protobuf lint" npm run --silent protos:lint
check "Protobuf compatibility with the released contract" npm run --silent protos:breaking
