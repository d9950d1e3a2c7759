# This image has not been built or run by the project.
FROM node:22-bookworm AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc tsconfig.json ./
COPY src src
RUN npm ci && npm prune --omit=dev --ignore-scripts

FROM node:22-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY examples examples
RUN mkdir /data && chown node /data
USER node
ENV MODHELM_DATABASE=/data/modhelm.db
VOLUME /data
ENTRYPOINT ["node", "dist/cli.js"]
CMD ["run"]
