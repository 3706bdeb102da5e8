# UNTESTED: this image has not been built or run. See docs/harvesting.md.
FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm ci && npm pack --pack-destination /tmp

FROM node:22-bookworm-slim
RUN apt-get update \
  && apt-get install --yes --no-install-recommends chromium fonts-liberation tini \
  && rm -rf /var/lib/apt/lists/*
COPY --from=build /tmp/refsift-*.tgz /tmp/
# The bundled browser is not needed beside Debian's. --omit=optional would drop SQLite's library too.
RUN npm install --global --ignore-scripts /tmp/refsift-*.tgz \
  && rm -r /tmp/refsift-*.tgz "$(npm root --global)/refsift/node_modules/@sparticuz" \
  && install -d -o node /data
ENV REFSIFT_BROWSER=/usr/bin/chromium
USER node
WORKDIR /data
ENTRYPOINT ["tini", "--", "refsift"]
CMD ["--help"]
