# Builds the installers for a version tag, and attaches them to a draft release. See docs/building.md.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The oldest system that is offered, so that the programs run on newer ones too.
          - { os: ubuntu-latest, container: "rust:1-bookworm", bundles: deb rpm appimage }
          - { os: macos-latest, bundles: dmg }
          - { os: windows-latest, bundles: nsis msi }
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: rustup default stable && rustup update stable --no-self-update

      - name: Prepare Linux
        if: runner.os == 'Linux'
        # The AppImage's tools ask pkg-config where librsvg is.
        run: scripts/deps.sh package && apt-get install -qy --no-install-recommends librsvg2-dev
      - name: Prepare macOS
        if: runner.os == 'macOS'
        run: rustup target add aarch64-apple-darwin x86_64-apple-darwin && brew install nasm
      - name: Prepare Windows
        if: runner.os == 'Windows'
        run: choco install nasm -y && echo 'C:\Program Files\NASM' >>"$GITHUB_PATH"

      - name: Import the Windows certificate
        if: runner.os == 'Windows'
        shell: pwsh
        env:
          CERTIFICATE: ${{ secrets.WINDOWS_CERTIFICATE }}
          PASSWORD: ${{ secrets.WINDOWS_CERTIFICATE_PASSWORD }}
        run: |
          if (-not $env:CERTIFICATE) { exit 0 }
          $file = Join-Path $env:RUNNER_TEMP 'certificate.pfx'
          [IO.File]::WriteAllBytes($file, [Convert]::FromBase64String($env:CERTIFICATE))
          $password = ConvertTo-SecureString $env:PASSWORD -AsPlainText -Force
          $imported = Import-PfxCertificate -FilePath $file -CertStoreLocation Cert:\CurrentUser\My -Password $password
          Remove-Item $file
          "WINDOWS_CERTIFICATE_THUMBPRINT=$(($imported | Where-Object HasPrivateKey).Thumbprint)" >> $env:GITHUB_ENV

      - name: Build the UI
        working-directory: ui
        run: npm ci && npm run build

      - name: Package
        env:
          BUNDLES: ${{ matrix.bundles }}
          WINDOWS_TIMESTAMP_URL: ${{ vars.WINDOWS_TIMESTAMP_URL }}
          APPLE_CERTIFICATE: ${{ secrets.APPLE_CERTIFICATE }}
          APPLE_CERTIFICATE_PASSWORD: ${{ secrets.APPLE_CERTIFICATE_PASSWORD }}
          APPLE_SIGNING_IDENTITY: ${{ secrets.APPLE_SIGNING_IDENTITY }}
          APPLE_ID: ${{ secrets.APPLE_ID }}
          APPLE_PASSWORD: ${{ secrets.APPLE_PASSWORD }}
          APPLE_TEAM_ID: ${{ secrets.APPLE_TEAM_ID }}
        run: |
          # A secret that is absent arrives as an empty variable, which the bundler would try to use.
          for name in ${!APPLE_@}; do [[ -n ${!name} ]] || unset "$name"; done
          # Apple's processors run nothing that has no signature at all.
          [[ -n ${APPLE_CERTIFICATE:-} ]] || export APPLE_SIGNING_IDENTITY=-
          scripts/package.sh $BUNDLES

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: |
            dist/*
            ${{ runner.os != 'Linux' && '!dist/*.zip' || '' }}
          if-no-files-found: error

  publish:
    if: github.ref_type == 'tag'
    needs: package
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - name: Make a draft release
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          sha256sum -- * >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --verify-tag --generate-notes ./*
