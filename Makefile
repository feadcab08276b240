# One selection of packages and features for every cargo command, so that nothing is compiled twice.
CARGO_FLAGS := --workspace --locked --features fieldwork-app/custom-protocol
BINARIES := $(or $(CARGO_TARGET_DIR),target)/debug
SHELL_SCRIPTS = .ci/run $(shell find scripts tests -name '*.sh' -not -path '*/node_modules/*')

.PHONY: run demo package try-package bench test lint build ui deps-run deps-site deps-test
.NOTPARALLEL:

run: build
	$(BINARIES)/fieldwork-app

demo: deps-site build
	scripts/demo.sh

package: ui
	scripts/deps.sh package
	scripts/package.sh

try-package: deps-test
	scripts/try-package.sh

bench: ui
	scripts/deps.sh bench
	cargo build --release $(CARGO_FLAGS) --bins
	cd tests/bench && npm ci && npm run --silent bench -- --binaries $(BINARIES:%debug=%release) $(ARGS)

test: lint build
	cd ui && npm test
	cd tests/plugin/oldest-php && npm test
	tests/plugin/run.sh
	tests/plugin/differential/run.sh
	scripts/site.sh with cargo test $(CARGO_FLAGS)

# The app embeds the built UI, so clippy needs it too.
lint: deps-test ui
	cargo fmt --all --check
	cargo clippy $(CARGO_FLAGS) --all-targets -- -D warnings
	cd ui && npm run lint && npm run typecheck
	cd packaging && npm ci --omit=optional && npm run lint
	cd tests/bench && npm ci && npm run lint
	cd tests/plugin/oldest-php && npm ci && npm run lint
	rm -rf .cache/assets && cd ui && OUT=../.cache/assets npm run --silent build:wp-admin
	diff -rq .cache/assets plugin/assets || { echo 'In ui, run: npm run build:wp-admin'; exit 1; }
	phpcs
	phpcs --standard=scripts/phpcs.xml
	shellcheck --external-sources $(SHELL_SCRIPTS)
	scripts/analyse-php.sh

build: ui
	cargo build $(CARGO_FLAGS)

ui: deps-run ui/dist/index.html

# Rebuilt only when stale: a new ui/dist makes cargo build the app again.
ui/dist/index.html: ui/node_modules/.package-lock.json \
		$(shell find ui -mindepth 1 \( -name node_modules -o -name dist \) -prune -o -print)
	cd ui && npm run build

ui/node_modules/.package-lock.json: ui/package-lock.json
	cd ui && npm ci

deps-run deps-site deps-test:
	@scripts/deps.sh $(@:deps-%=%)
