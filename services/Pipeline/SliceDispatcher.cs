using Timetabling.Hosting;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Storage;
using Timetabling.V1;

namespace Timetabling.Pipeline;

/// <summary>A slice under a lease.</summary>
internal sealed record Claim(Lease Lease, ResourceName Run, Stage Stage, string Digest, string Traceparent, byte[] Work);

/// <summary>
/// Leases the queued slices to workers, in fair turns: the faculty that was served longest ago goes first, and within it the
/// slice that has waited longest. So many runs win a faculty no more turns than one.
/// </summary>
internal sealed class SliceDispatcher(
    [FromKeyedServices(RunStore.Schema)] Database database,
    PipelineSettings settings,
    Notifier notifier,
    TimeProvider time
)
{
    /// <summary>How often a waiting claim looks again, since slices that another replica adds notify nobody here.</summary>
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(250);

    /// <summary>Null if none came within the time to wait.</summary>
    /// <param name="busy">Faculties that may only verify just now.</param>
    public async Task<Claim?> Claim(
        IReadOnlyCollection<Stage> stages,
        Func<IEnumerable<Faculty>> busy,
        TimeSpan wait,
        CancellationToken cancellation
    )
    {
        var started = time.GetTimestamp();
        while (true)
        {
            using var added = notifier.Listen([.. stages.Select(stage => $"{stage}")]);
            var claim = await database.Write(session => Take(session, stages, busy()), cancellation);
            if (claim is not null || time.GetElapsedTime(started) >= wait)
            {
                return claim;
            }

            await added.Wait(LookEvery, cancellation);
        }
    }

    private async Task<Claim?> Take(DbSession session, IReadOnlyCollection<Stage> stages, IEnumerable<Faculty> busy)
    {
        var now = time.Now();
        var slice = await session.One<string>(
            $"""
            UPDATE slices SET fence = fence + 1, tries = tries + 1, leased_until = @until WHERE id = (
              SELECT s.id FROM slices s LEFT JOIN turns t ON t.faculty = s.faculty AND t.stage = s.stage
              WHERE s.stage IN ({string.Join(", ", stages.Select(stage => (int)stage))})
                AND s.finished = 0 AND s.ready <= @now AND s.leased_until <= @now AND s.tries < @tries
                AND (s.stage = {(int)Stage.Verify} OR @busy NOT LIKE '% ' || s.faculty || ' %')
              ORDER BY coalesce(t.served, 0), s.ready, s.island LIMIT 1 {database.SkipLocked("s")}
            ) RETURNING id
            """,
            new
            {
                now,
                until = time.Now() + Instants.Micros(settings.Lease()),
                tries = settings.Tries,
                busy = $" {string.Join(' ', busy.Select(faculty => faculty.Id))} ",
            }
        );
        if (slice is null)
        {
            return null;
        }

        var row = await session.One<ClaimRow>(
            """
            SELECT s.faculty, s.run, s.stage, s.fence, r.digest, r.traceparent, s.work
            FROM slices s JOIN runs r ON r.faculty = s.faculty AND r.id = s.run WHERE s.id = @slice
            """,
            new { slice }
        );
        await session.Execute(
            """
            INSERT INTO turns (faculty, stage, served) VALUES (@faculty, @stage, @now)
            ON CONFLICT (faculty, stage) DO UPDATE SET served = @now
            """,
            new
            {
                faculty = row!.Faculty,
                stage = row.Stage,
                now,
            }
        );
        var run = new ResourceName(new Faculty(row.Faculty), ResourceName.Runs, row.Run);
        return new Claim(
            new Lease { Slice = slice, Fence = row.Fence },
            run,
            (Stage)row.Stage,
            row.Digest,
            row.Traceparent,
            row.Work
        );
    }

    private sealed record ClaimRow(
        string Faculty,
        string Run,
        long Stage,
        long Fence,
        string Digest,
        string Traceparent,
        byte[] Work
    );
}
