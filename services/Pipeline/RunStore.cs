using Google.Protobuf;
using Timetabling.Hosting;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Messages;
using Timetabling.Hosting.Storage;
using Timetabling.V1;

namespace Timetabling.Pipeline;

/// <summary>
/// The table of runs. A row holds the run as callers see it, its plan while that is needed, and at last its result. Whatever
/// changes a run locks its name first.
/// </summary>
internal sealed class RunStore([FromKeyedServices(RunStore.Schema)] Database database, Notifier notifier)
{
    public const string Schema = "pipeline";

    private const string One = "faculty = @faculty AND id = @id";

    /// <summary>Bounds one answer to Retrieval. The runs behind them are listed when it next asks.</summary>
    private const int RetainBatch = 50;

    public static async Task<Run> Get(DbSession session, ResourceName name) =>
        Run.Parser.ParseFrom(
            await session.One<byte[]>($"SELECT resource FROM runs WHERE {One}", name.Key) ?? throw Refusal.NotFound(name)
        );

    /// <summary>Null if there is no such run, or it has its result.</summary>
    public static async Task<RunState?> Load(DbSession session, ResourceName name)
    {
        const string Sql = $"SELECT resource, checkpoint, digest, traceparent FROM runs WHERE {One} AND checkpoint IS NOT NULL";
        if (await session.One<StateRow>(Sql, name.Key) is not { } row)
        {
            return null;
        }

        var run = Run.Parser.ParseFrom(row.Resource);
        var checkpoint = Checkpoint.Parser.ParseFrom(row.Checkpoint);
        return new RunState(run, checkpoint.ToModel(RequestOf(run)), row.Digest, row.Traceparent)
        {
            ScoringVersion = checkpoint.ScoringVersion,
        };
    }

    public static Solver.Planning.SolveRequest RequestOf(Run run) =>
        run.Settings.ToModel() with
        {
            SeeksWarmStart = run.Stages.Contains(Stage.Retrieve),
        };

    public static async Task Insert(DbSession session, RunState run, byte[] problem, long now)
    {
        var instance = run.Resource.Source.Instance;
        var added = await session.Execute(
            """
            INSERT INTO runs (faculty, id, created, instance, digest, traceparent, state, resource)
            VALUES (@faculty, @id, @now, @instance, @digest, @traceparent, 0, @resource) ON CONFLICT DO NOTHING
            """,
            run.Name.KeyWith(
                new
                {
                    now,
                    instance,
                    digest = run.Digest,
                    traceparent = run.Traceparent,
                    resource = run.Resource.ToByteArray(),
                }
            )
        );
        if (added == 0)
        {
            throw Refusal.Exists(run.Name);
        }

        await RunProblems.Insert(session, run.Name, problem);
    }

    public static Task<long> CountUnfinished(DbSession session, Faculty faculty) =>
        session.One<long>("SELECT count(*) FROM runs WHERE faculty = @faculty AND ended = 0", new { faculty = faculty.Id });

    public async Task Save(DbSession session, RunState run)
    {
        run.UpdateResource();
        var resource = run.Resource;
        var hasEnded = resource.EndTime is not null;
        var toRetain = resource.State == Run.Types.State.Succeeded && resource.Stages.Contains(Stage.Retain);

        // A run that ended without being verified keeps its plan and its problem, since its best timetable is only there.
        var isSettled = hasEnded && (run.Result is not null || run.Plan.Best is null);
        await session.Execute(
            $"""
            UPDATE runs SET state = @state, ended = @ended, to_retain = @retain, resource = @resource,
              checkpoint = @checkpoint, result = @result
            WHERE {One}; {(isSettled && !toRetain ? RunProblems.DeleteSql : "")}
            """,
            run.Name.KeyWith(
                new
                {
                    state = (int)resource.State,
                    ended = hasEnded ? 1 : 0,
                    retain = toRetain ? 1 : 0,
                    resource = NextVersion(session, resource),
                    checkpoint = isSettled ? null : run.Plan.ToMessage(run.ScoringVersion).ToByteArray(),
                    result = run.Result?.ToByteArray(),
                }
            )
        );
    }

    public Task<Run> Get(ResourceName name, CancellationToken call) => database.Read(session => Get(session, name), call);

    public Task<RunState?> Load(ResourceName name, CancellationToken call) => database.Read(session => Load(session, name), call);

    public async Task<Solution?> ResultOf(ResourceName name, CancellationToken call) =>
        await database.Read(
            session => session.One<byte[]>($"SELECT result FROM runs WHERE {One} AND result IS NOT NULL", name.Key),
            call
        )
            is { } result
            ? Solution.Parser.ParseFrom(result)
            : null;

    public async Task<ListRunsResponse> List(ListRunsRequest request, CancellationToken call)
    {
        var faculty = Faculty.Parse(request.Parent);
        var instance = request.Instance == "" ? "" : $"{faculty.ParseName(request.Instance, ResourceName.Instances, "instance")}";
        var page = new Page(request.PageSize, request.PageToken, faculty, ResourceName.Runs, instance, request.UnfinishedOnly);
        var (rows, next) = await database.Read(
            session =>
                page.Read(
                    session,
                    """
                    SELECT created AS position, id, resource FROM runs
                    WHERE faculty = @faculty AND @instance IN ('', instance) AND ended <= @most
                    """,
                    new
                    {
                        faculty = faculty.Id,
                        instance,
                        most = request.UnfinishedOnly ? 0 : 1,
                    }
                ),
            call
        );
        var runs = rows.Select(Run.Parser.ParseFrom).ToList();
        runs.ForEach(run => run.History.Clear());
        return new() { Runs = { runs }, NextPageToken = next };
    }

    public Task Delete(ResourceName name, CancellationToken call) =>
        database.Write(
            async session =>
            {
                await session.Lock($"{name}");
                return (await Get(session, name)).EndTime is null
                    ? throw Refusal.FailedPrecondition("RUN_UNDER_WAY", $"{name} has not ended. Cancel it first.")
                    : await session.Execute($"DELETE FROM runs WHERE {One}", name.Key);
            },
            call
        );

    public async Task<IEnumerable<RunToRetain>> ToRetain(CancellationToken call)
    {
        var sql = $"SELECT resource, traceparent FROM runs WHERE to_retain = 1 ORDER BY created LIMIT {RetainBatch}";
        var rows = await database.Read(session => session.Query<RetainRow>(sql), call);
        return rows.Select(row => new RunToRetain { Run = Run.Parser.ParseFrom(row.Resource), Traceparent = row.Traceparent });
    }

    /// <summary>Gives the run as it now is; null if it was not waiting to be retained.</summary>
    public async Task<RunToRetain?> MarkRetained(DbSession session, ResourceName name, string caseName)
    {
        await session.Lock($"{name}");
        if (
            await session.One<RetainRow>($"SELECT resource, traceparent FROM runs WHERE {One} AND to_retain = 1", name.Key)
            is not { } row
        )
        {
            return null;
        }

        var run = Run.Parser.ParseFrom(row.Resource);
        run.Case = caseName;
        if (caseName == "")
        {
            run.Notes.Add("It could not be kept as a case. The reason is in Retrieval's log.");
        }

        await session.Execute(
            $"UPDATE runs SET to_retain = 0, resource = @resource WHERE {One}; {RunProblems.DeleteSql}",
            name.KeyWith(new { resource = NextVersion(session, run) })
        );
        return new RunToRetain { Run = run, Traceparent = row.Traceparent };
    }

    /// <summary>Raises a run's etag, has its watchers woken on commit, and gives the bytes to store.</summary>
    private byte[] NextVersion(DbSession session, Run run)
    {
        run.Etag = $"{(long.TryParse(run.Etag, out var version) ? version : 0) + 1}";
        session.AfterCommit(() => notifier.Notify(run.Name));
        return run.ToByteArray();
    }

    private sealed record StateRow(byte[] Resource, byte[] Checkpoint, string Digest, string Traceparent);

    private sealed record RetainRow(byte[] Resource, string Traceparent);
}
