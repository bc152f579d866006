#!/bin/sh
# Records data.zip and api.txt again. The argument is a built checkout of the release.
set -eu
release=$1
root=$(cd "$(dirname "$0")/../../../../../.." && pwd)
sources=$root/services/engine/src/test/java/io/replan/engine/compatibility
libraries="$release/services/cli/target/quarkus-app/lib/main/*:$release/services/cli/target/quarkus-app/lib/boot/*"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for class in ReleaseRecorder ReleaseFixture EmbeddingApi; do
  sed 's/Clockwork/Clockwork/g' "$sources/$class.java" >"$work/$class.java" # Its name in the release.
done
javac -proc:none -cp "$libraries" -d "$work/classes" "$work"/*.java
java -cp "$work/classes:$libraries" -Dreplan.root="$root" \
  io.replan.engine.compatibility.ReleaseRecorder "$release" "$work"
