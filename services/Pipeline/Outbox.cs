using System.Diagnostics;
using Google.Protobuf;
using Timetabling.Contracts;
using Timetabling.Hosting;
using Timetabling.Hosting.Storage;
using Timetabling.V1;
using Kind = Timetabling.V1.RunEvent.Types.Kind;

namespace Timetabling.Pipeline;

/// <summary>
/// The transactional outbox. An event is written in the same transaction as the change that it tells of, and this loop then
/// sends it at least once, so none is lost to a crash in between.
/// </summary>
internal sealed class Outbox(
    [FromKeyedServices(RunStore.Schema)] Database database,
    IEventPublisher publisher,
    PipelineSettings settings,
    Notifier notifier,
    TimeProvider time,
    ILogger<Outbox> logger
) : BackgroundLoop(logger)
{
    private const string Added = nameof(Outbox);

    /// <summary>
    /// Events leased at a time. More would take fewer queries, but might not all be sent before their lease runs out.
    /// </summary>
    private const int Batch = 100;

    // While the broker is down, news of slices soon goes stale, since workers poll. The rest is worth keeping.
    private static readonly long SlicesKept = Instants.Micros(TimeSpan.FromMinutes(1));
    private static readonly long OthersKept = Instants.Micros(TimeSpan.FromDays(7));

    public Task Add(DbSession session, Kind kind, Run run, Stage stage, string traceparent)
    {
        var news = new RunEvent
        {
            Id = Guid.NewGuid().ToString(),
            Kind = kind,
            Run = run.Name,
            State = run.State,
            Stage = stage,
            Timetable = run.Timetable,
        };
        var now = time.Now();
        session.AfterCommit(() => notifier.Notify(Added));
        return session.Execute(
            "INSERT INTO outbox (id, created, expires, traceparent, event) VALUES (@id, @now, @expires, @traceparent, @news)",
            new
            {
                id = news.Id,
                now,
                expires = now + (kind == Kind.SlicesReady ? SlicesKept : OthersKept),
                traceparent,
                news = news.ToByteArray(),
            }
        );
    }

    public Task DropExpired(CancellationToken cancellation) =>
        database.Write(
            session => session.Execute("DELETE FROM outbox WHERE expires < @now", new { now = time.Now() }),
            cancellation
        );

    protected override async Task RunOnce(CancellationToken stopping)
    {
        using var added = notifier.Listen(Added);
        var batch = await database.Write(Take, stopping);
        var sent = new List<Row>();
        try
        {
            foreach (var row in batch.OrderBy(waiting => waiting.Created))
            {
                var news = RunEvent.Parser.ParseFrom(row.Event);
                using var span = Telemetry.Resume(
                    $"publish {EventTopics.Of(news.Kind)}",
                    row.Traceparent,
                    news.Run,
                    ActivityKind.Producer
                );
                await publisher.Publish(news, span?.Id ?? row.Traceparent, stopping);
                sent.Add(row);
            }
        }
        finally
        {
            if (sent.Count > 0)
            {
                await database.Write(
                    session => session.Execute("DELETE FROM outbox WHERE id = @id", sent.Select(row => new { id = row.Id })),
                    CancellationToken.None
                );
            }
        }

        await added.Wait(batch.Count == Batch ? TimeSpan.Zero : settings.Heartbeat(), stopping);
    }

    private Task<List<Row>> Take(DbSession session) =>
        session.Query<Row>(
            $"""
            UPDATE outbox SET leased_until = @until WHERE id IN (
              SELECT id FROM outbox o WHERE leased_until <= @now ORDER BY created LIMIT {Batch} {database.SkipLocked("o")}
            ) RETURNING id, created, traceparent, event
            """,
            new { now = time.Now(), until = time.Now() + Instants.Micros(settings.Lease()) }
        );

    private sealed record Row(string Id, long Created, string Traceparent, byte[] Event);
}
