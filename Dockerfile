# One image for each service: docker build --target matcher --tag lathe/matcher:0.1.0 .

FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /src
COPY global.json .editorconfig Directory.Build.props Directory.Packages.props ./
COPY protos protos
COPY services services
# Compiled ahead of time, so that a new replica answers its first search quickly.
RUN dotnet publish services/Lathe.Indexer --use-current-runtime -p:PublishReadyToRun=true --output out/indexer
RUN dotnet publish services/Lathe.Networker --use-current-runtime -p:PublishReadyToRun=true --output out/networker
RUN dotnet publish services/Lathe.Matcher --use-current-runtime -p:PublishReadyToRun=true --output out/matcher

# No shell and no package manager. 1654 is the base image's unprivileged user; Kubernetes wants it as a number.
FROM mcr.microsoft.com/dotnet/aspnet:10.0-noble-chiseled AS service
WORKDIR /app
USER 1654
ENV LATHE__LISTEN="*"

FROM service AS indexer
COPY --from=build /src/out/indexer .
EXPOSE 8083
ENTRYPOINT ["dotnet", "Lathe.Indexer.dll"]

FROM service AS networker
COPY --from=build /src/out/networker .
EXPOSE 8082
ENTRYPOINT ["dotnet", "Lathe.Networker.dll"]

# PostgreSQL with the demo's films and a role that can only read them, for Compose and k8s/demo.
FROM postgres:17 AS demo-database
COPY services/Lathe.Cli/Demo/demo.sql /docker-entrypoint-initdb.d/1-demo.sql
COPY k8s/demo/reader.sql /docker-entrypoint-initdb.d/2-reader.sql
USER 999
EXPOSE 5432

FROM service AS matcher
COPY --from=build /src/out/matcher .
EXPOSE 8080 8081
ENTRYPOINT ["dotnet", "Lathe.Matcher.dll"]
