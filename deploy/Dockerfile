# One image for each service, built from the repository's root:
#   docker build --file deploy/Dockerfile --build-arg SERVICE=Pipeline --tag timetabling-pipeline .

# This stage is the same for every service, so it is built once.
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS shared
WORKDIR /source
COPY . .
RUN dotnet build services/Hosting --configuration Release

# Compiled ahead of time, a service answers its first calls sooner.
FROM shared AS service
ARG SERVICE
RUN dotnet publish "services/${SERVICE:?}" --configuration Release --output /app -p:PublishReadyToRun=true \
  && mv "/app/Timetabling.$SERVICE" /app/service

# It has no shell. The "extra" is for the time zones that calendars need.
FROM mcr.microsoft.com/dotnet/aspnet:10.0-noble-chiseled-extra
COPY --from=service /app /app
USER 1654
ENV Listen__Address=* ASPNETCORE_HTTP_PORTS=
EXPOSE 8080 8081
ENTRYPOINT ["/app/service"]
