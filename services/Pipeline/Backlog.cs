using System.Diagnostics.Metrics;
using Timetabling.Hosting;
using Timetabling.Hosting.Storage;
using Timetabling.V1;

namespace Timetabling.Pipeline;

/// <summary>How much is waiting or being worked, over all faculties: for an autoscaler, and as metrics.</summary>
internal sealed class Backlog : BackgroundLoop
{
    /// <summary>Trades how stale the gauges may be against a query on every replica. /backlog always counts afresh.</summary>
    private static readonly TimeSpan CountEvery = TimeSpan.FromSeconds(5);

    private readonly Database database;
    private Counts latest = new();

    public Backlog([FromKeyedServices(RunStore.Schema)] Database database, IMeterFactory meters, ILogger<Backlog> logger)
        : base(logger)
    {
        static Measurement<long> Of(long count, string stage) => new(count, KeyValuePair.Create<string, object?>("stage", stage));

        this.database = database;
        var meter = meters.Create(Telemetry.Meter.Name);
        meter.CreateObservableGauge<long>(
            "timetabling.slices.backlog",
            () => [Of(latest.Improve, "improve"), Of(latest.Evolve, "evolve")],
            description: "Slices of rounds that are not over."
        );
        meter.CreateObservableGauge("timetabling.runs.unfinished", () => latest.Runs, description: "Runs that have not ended.");
        meter.CreateObservableGauge("timetabling.outbox.depth", () => latest.Events, description: "Events not yet sent.");
    }

    /// <summary>A slice counts until its whole round is over, or workers would be scaled away just before the next.</summary>
    public async Task<Counts> Count(CancellationToken cancellation)
    {
        var sql = $"""
            SELECT (SELECT count(*) FROM slices WHERE stage = {(int)Stage.Improve}) AS improve,
              (SELECT count(*) FROM slices WHERE stage = {(int)Stage.Evolve}) AS evolve,
              (SELECT count(*) FROM runs WHERE ended = 0) AS runs, (SELECT count(*) FROM outbox) AS events
            """;
        var counts = (await database.Read(session => session.One<Counts>(sql), cancellation))!;
        latest = counts;
        return counts;
    }

    protected override async Task RunOnce(CancellationToken stopping)
    {
        await Count(stopping);
        await Task.Delay(CountEvery, stopping);
    }

    public sealed record Counts(long Improve = 0, long Evolve = 0, long Runs = 0, long Events = 0);
}
