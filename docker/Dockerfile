# From the repository's root: docker build -f docker/Dockerfile -t replan:0.1.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn -B -q -Dquick -DskipTests -pl services/cli -am package

# OR-Tools needs glibc, so the base cannot be Alpine.
FROM eclipse-temurin:17-jre-noble
RUN useradd --uid 10001 --user-group --no-create-home --home-dir /data replan \
    && install -d -o replan -g replan /data
COPY --from=build /src/services/cli/target/quarkus-app /opt/replan/lib
COPY replan LICENSE /opt/replan/
COPY examples /opt/replan/examples
ENV PATH=/opt/replan:$PATH
USER 10001:10001
WORKDIR /data
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["replan"]
CMD ["--help"]
