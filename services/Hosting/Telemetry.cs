using System.Diagnostics;
using System.Diagnostics.Metrics;
using Npgsql;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Timetabling.Hosting;

/// <summary>Traces, metrics and logs. None may hold problem data, so none holds the text of an error that may quote it.</summary>
internal static class Telemetry
{
    private const string Name = "Timetabling";

    private static readonly string[] Probes = ["/healthz", "/readyz", "/backlog", "/grpc.health.v1.Health"];

    private static readonly ActivitySource Source = new(Name);

    public static Meter Meter { get; } = new(Name);

    /// <summary>Starts a span in a run's trace, wherever and whenever that began.</summary>
    public static Activity? Resume(string name, string? traceparent, string run, ActivityKind kind = ActivityKind.Internal) =>
        Source
            .StartActivity(
                name,
                kind,
                ActivityContext.TryParse(traceparent, null, isRemote: true, out var parent) ? parent : default
            )
            ?.SetTag("timetabling.run", run);

    /// <summary>An exception in words that are safe to log.</summary>
    public static string Describe(Exception error) =>
        error switch
        {
            Grpc.Core.RpcException { StatusCode: Grpc.Core.StatusCode.Unavailable } call => $"Unavailable: {call.Status.Detail}",
            Grpc.Core.RpcException call => $"a call ended with {call.StatusCode}",
            System.Data.Common.DbException or Dapr.DaprException or Polly.ExecutionRejectedException =>
                $"{error.GetType().Name}: {error.Message}",
            _ => $"{error.GetType().Name}\n{error.StackTrace}",
        };

    internal static void AddTo(WebApplicationBuilder builder, string service)
    {
        builder.Logging.AddSimpleConsole(console =>
        {
            console.SingleLine = true;
            console.UseUtcTimestamp = true;
            console.TimestampFormat = "yyyy-MM-ddTHH:mm:ssZ ";
        });

        // Below these levels the frameworks log each request, and each error's text. The host's own failures are rethrown.
        builder
            .Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning)
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
            .AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical)
            .AddFilter("Grpc", LogLevel.Critical);
        if (string.IsNullOrEmpty(builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]))
        {
            return;
        }

        builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource =>
                resource.AddService(
                    $"timetabling-{service}",
                    serviceInstanceId: $"{Environment.MachineName}-{Environment.ProcessId}"
                )
            )
            .WithLogging(_ => { }, logs => logs.IncludeFormattedMessage = true)
            .WithMetrics(metrics => metrics.AddMeter(Name).AddAspNetCoreInstrumentation().AddRuntimeInstrumentation())
            .WithTracing(traces =>
                traces
                    .SetSampler(new ParentBasedSampler(new NoPolling()))
                    .AddSource(Name)
                    .AddNpgsql()
                    .AddHttpClientInstrumentation()
                    .AddAspNetCoreInstrumentation(server =>
                        server.Filter = http => !Probes.Any(probe => http.Request.Path.StartsWithSegments(probe))
                    )
            )
            .UseOtlpExporter();
    }

    /// <summary>A query or a call that nothing led to is a poll, and starts no trace.</summary>
    private sealed class NoPolling : Sampler
    {
        public override SamplingResult ShouldSample(in SamplingParameters samplingParameters) =>
            new(samplingParameters.Kind != ActivityKind.Client);
    }
}
