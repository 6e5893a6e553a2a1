# Publishes the add-in and its manifest at the repository's GitHub Pages address. See docs/hosting.md.
name: Pages

on:
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency:
  group: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 20
          cache: npm
          cache-dependency-path: "**/package-lock.json"
      - id: pages
        uses: actions/configure-pages@v6
      - run: npm ci
      # Pages reports an http address for a custom domain on which HTTPS is not enforced.
      - run: npm run site -- "https://${ADDRESS#*://}"
        env:
          ADDRESS: ${{ steps.pages.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist/site
      - id: deployment
        uses: actions/deploy-pages@v5
