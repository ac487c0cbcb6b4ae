using Google.Protobuf;
using Timetabling.Hosting;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Storage;
using Timetabling.V1;

namespace Timetabling.Pipeline;

/// <summary>
/// The table of slices, which holds the work that each run has in hand, and its results until the round is whole. A stage
/// that is not the search is one empty slice. <see cref="SliceDispatcher"/> leases them out.
/// </summary>
internal sealed class SliceQueue(
    [FromKeyedServices(RunStore.Schema)] Database database,
    PipelineSettings settings,
    Notifier notifier,
    TimeProvider time
)
{
    private const string OfRun = "faculty = @faculty AND run = @id";

    /// <summary>
    /// The lease is still this holder's. Each claim raises the slice's fence, so an earlier holder's no longer matches.
    /// </summary>
    private const string Held = "id = @slice AND fence = @fence AND finished = 0 AND leased_until > 0";

    public static Task Clear(DbSession session, ResourceName run) =>
        session.Execute($"DELETE FROM slices WHERE {OfRun}", run.Key);

    /// <summary>The run of a slice, whoever holds it; null if it is gone.</summary>
    public static async Task<ResourceName?> RunOf(DbSession session, Lease lease) =>
        (await session.One<RunRow>("SELECT faculty, run FROM slices WHERE id = @slice", new { slice = lease.Slice }))?.Name;

    /// <summary>The results of a run's round, in order of island; null while any is awaited.</summary>
    public static async Task<List<FinishedSlice>?> Results(DbSession session, ResourceName run)
    {
        if (await session.One<long>($"SELECT count(*) FROM slices WHERE {OfRun} AND finished = 0", run.Key) > 0)
        {
            return null;
        }

        var rows = await session.Query<ResultRow>($"SELECT work, finished FROM slices WHERE {OfRun} ORDER BY island", run.Key);
        return rows.ConvertAll(row => new FinishedSlice(SliceResult.Parser.ParseFrom(row.Work), row.Finished));
    }

    /// <param name="work">One for each island; a single empty one for a stage that is not the search.</param>
    public async Task Add(DbSession session, ResourceName run, Stage stage, IReadOnlyList<Slice> work)
    {
        var now = time.Now();
        await session.Execute(
            """
            INSERT INTO slices (id, faculty, run, stage, island, ready, work)
            VALUES (@slice, @faculty, @id, @stage, @island, @now, @work)
            """,
            work.Select(
                (slice, island) =>
                    run.KeyWith(
                        new
                        {
                            slice = Guid.NewGuid().ToString("N"),
                            stage = (int)stage,
                            island,
                            now,
                            work = slice.ToByteArray(),
                        }
                    )
            )
        );
        session.AfterCommit(() => notifier.Notify($"{stage}", work.Count));
    }

    /// <summary>Whether to go on: the lease is still this holder's, and its run still wants the work.</summary>
    public Task<bool> Renew(Lease lease, CancellationToken cancellation) =>
        database.Write(
            async session =>
                await session.Execute(
                    $"UPDATE slices SET leased_until = @until WHERE {Held}",
                    new
                    {
                        slice = lease.Slice,
                        fence = lease.Fence,
                        until = time.Now() + Instants.Micros(settings.Lease()),
                    }
                ) == 1
                && await session.One<long>(
                    """
                    SELECT count(*) FROM slices s JOIN runs r ON r.faculty = s.faculty AND r.id = s.run
                    WHERE s.id = @slice AND (r.state = @running OR s.stage = @verify)
                    """,
                    new
                    {
                        slice = lease.Slice,
                        running = (int)Run.Types.State.Running,
                        verify = (int)Stage.Verify,
                    }
                ) == 1,
            cancellation
        );

    /// <summary>Whether the lease was still this holder's. One that has run out is, until another claims the slice.</summary>
    public async Task<bool> Finish(DbSession session, Lease lease, SliceResult result) =>
        await session.Execute(
            $"UPDATE slices SET finished = @now, work = @work WHERE {Held}",
            new
            {
                slice = lease.Slice,
                fence = lease.Fence,
                now = time.Now(),
                work = result.ToByteArray(),
            }
        ) == 1;

    /// <summary>
    /// Puts a slice back. One that is only handed back waits one heartbeat, and gets back the try that its claim took. One
    /// that failed waits 3, 9, 19... heartbeats. Gives the tries that it has used; null if the lease was lost.
    /// </summary>
    public Task<long?> Release(DbSession session, Lease lease, bool usesTry) =>
        session.One<long?>(
            $"""
            UPDATE slices SET leased_until = 0, ready = @now + @beat * (1 + 2 * @used * tries * tries),
              tries = tries - 1 + @used
            WHERE {Held} RETURNING tries
            """,
            new
            {
                slice = lease.Slice,
                fence = lease.Fence,
                now = time.Now(),
                beat = Instants.Micros(settings.Heartbeat()),
                used = usesTry ? 1 : 0,
            }
        );

    /// <summary>Drops those of a run's slices that have no result and no worker.</summary>
    public Task DropIdle(DbSession session, ResourceName run) =>
        session.Execute(
            $"DELETE FROM slices WHERE {OfRun} AND finished = 0 AND leased_until <= @now",
            run.KeyWith(new { now = time.Now() })
        );

    /// <summary>Runs that wait on a slice whose worker is gone, and which will not be worked again.</summary>
    public async Task<IEnumerable<ResourceName>> Stranded(CancellationToken cancellation) =>
        (
            await database.Read(
                session =>
                    session.Query<RunRow>(
                        """
                        SELECT DISTINCT s.faculty, s.run FROM slices s JOIN runs r ON r.faculty = s.faculty AND r.id = s.run
                        WHERE s.finished = 0 AND s.leased_until <= @now
                          AND (s.tries >= @tries OR (r.state = @stopping AND s.stage <> @verify))
                        """,
                        new
                        {
                            now = time.Now(),
                            tries = settings.Tries,
                            stopping = (int)Run.Types.State.Stopping,
                            verify = (int)Stage.Verify,
                        }
                    ),
                cancellation
            )
        ).Select(row => row.Name);

    public async Task<bool> IsOutOfTries(DbSession session, ResourceName run) =>
        await session.One<long>(
            $"SELECT count(*) FROM slices WHERE {OfRun} AND finished = 0 AND leased_until <= @now AND tries >= @tries",
            run.KeyWith(new { now = time.Now(), tries = settings.Tries })
        ) > 0;

    private sealed record RunRow(string Faculty, string Run)
    {
        public ResourceName Name => new(new Faculty(Faculty), ResourceName.Runs, Run);
    }

    private sealed record ResultRow(byte[] Work, long Finished);
}
