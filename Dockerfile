FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn -B -ntp -Dquick -Dmaven.test.skip=true -Parchive -pl app -am package \
    && mkdir /opt/graunt \
    && tar -xzf app/target/graunt-*.tar.gz -C /opt/graunt --strip-components=1

FROM eclipse-temurin:17-jre-noble
# curl is for the health check.
RUN apt-get update \
    && apt-get install -y --no-install-recommends curl \
    && rm -rf /var/lib/apt/lists/* \
    && groupadd --gid 10001 graunt \
    && useradd --uid 10001 --gid graunt --home-dir /var/lib/graunt --create-home graunt
COPY --from=build /opt/graunt /opt/graunt
ENV PATH=/opt/graunt/bin:$PATH \
    JAVA_OPTS=-XX:MaxRAMPercentage=60
USER 10001:10001
WORKDIR /var/lib/graunt
VOLUME /var/lib/graunt
EXPOSE 8080
HEALTHCHECK --interval=15s --timeout=5s --start-period=120s \
    CMD ["curl", "--fail", "--silent", "--output", "/dev/null", "http://localhost:8080/health"]
ENTRYPOINT ["graunt"]
CMD ["serve", "--data", "/var/lib/graunt/data", "--bind", "0.0.0.0", "--log-to-console"]
