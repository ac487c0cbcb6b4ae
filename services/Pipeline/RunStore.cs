using Google.Protobuf;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Messages;
using Timetabling.Hosting.Storage;
using Timetabling.Hosting.Workers;
using Timetabling.Model.Diagnosis;
using Timetabling.V1;

namespace Timetabling.Pipeline;

/// <summary>The tables of runs and their problems. Whatever changes a run locks its name first.</summary>
internal sealed class RunStore([FromKeyedServices(RunStore.Schema)] Database database, Notifier notifier)
{
    public const string Schema = "pipeline";

    private const string One = "faculty = @faculty AND id = @id";
    private const string ForgetProblem = "DELETE FROM problems WHERE faculty = @faculty AND run = @id";

    private readonly ProblemCache<RetryingLazy<Survey>> surveys = new();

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
        return new RunState(
            run,
            Checkpoint.Parser.ParseFrom(row.Checkpoint).ToModel(RequestOf(run)),
            row.Digest,
            row.Traceparent
        );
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
        const string Copy = "INSERT INTO problems (faculty, run, problem) VALUES (@faculty, @id, @problem)";
        await (added == 0 ? throw Refusal.Exists(run.Name) : session.Execute(Copy, run.Name.KeyWith(new { problem })));
    }

    public async Task Save(DbSession session, RunState run)
    {
        run.Show();
        var resource = run.Resource;
        var hasEnded = resource.EndTime is not null;
        var toRetain = resource.State == Run.Types.State.Succeeded && resource.Stages.Contains(Stage.Retain);
        var isSettled = hasEnded && (run.Result is not null || run.Plan.Best is null);
        await session.Execute(
            $"""
            UPDATE runs SET state = @state, ended = @ended, to_retain = @retain, resource = @resource, checkpoint = @checkpoint, result = @result
            WHERE {One}; {(isSettled && !toRetain ? ForgetProblem : "")}
            """,
            run.Name.KeyWith(
                new
                {
                    state = (int)resource.State,
                    ended = hasEnded ? 1 : 0,
                    retain = toRetain ? 1 : 0,
                    resource = Changed(session, resource),
                    checkpoint = isSettled ? null : run.Plan.ToMessage().ToByteArray(),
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

    public async Task<Problem> ProblemOf(ResourceName name, CancellationToken call) =>
        Problem.Parser.ParseFrom(
            await database.Read(
                session => session.One<byte[]>("SELECT problem FROM problems WHERE faculty = @faculty AND run = @id", name.Key),
                call
            ) ?? throw Refusal.NotFound($"problem kept for {name}")
        );

    /// <summary>Its value takes long to make, so ask for it off the thread pool.</summary>
    public async Task<RetryingLazy<Survey>> SurveyOf(RunState run, CancellationToken call)
    {
        if (surveys.Find(run.Digest) is { } known)
        {
            return known;
        }

        var problem = await ProblemOf(run.Name, call);
        return surveys.Keep(run.Digest, new(() => new Survey(problem.ToModel())), problem.CalculateSize());
    }

    public async Task<ListRunsResponse> List(ListRunsRequest request, CancellationToken call)
    {
        var faculty = Faculty.Parse(request.Parent);
        var instance = request.Instance == "" ? "" : $"{faculty.ParseName(request.Instance, ResourceName.Instances, "instance")}";
        var page = new Page(request.PageSize, request.PageToken, faculty, ResourceName.Runs, instance, request.UnfinishedOnly);
        var (rows, next) = await database.Read(
            session =>
                page.Read(
                    session,
                    "SELECT created AS position, id, resource FROM runs WHERE faculty = @faculty AND @instance IN ('', instance) AND ended <= @most",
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
        const string Sql = "SELECT resource, traceparent FROM runs WHERE to_retain = 1 ORDER BY created LIMIT 50";
        var rows = await database.Read(session => session.Query<RetainRow>(Sql), call);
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
        run.Notes.Add(caseName == "" ? ["It could not be kept as a case. The reason is in Retrieval's log."] : []);
        await session.Execute(
            $"UPDATE runs SET to_retain = 0, resource = @resource WHERE {One}; {ForgetProblem}",
            name.KeyWith(new { resource = Changed(session, run) })
        );
        return new RunToRetain { Run = run, Traceparent = row.Traceparent };
    }

    private byte[] Changed(DbSession session, Run run)
    {
        run.Etag = $"{(long.TryParse(run.Etag, out var version) ? version : 0) + 1}";
        session.AfterCommit(() => notifier.Notify(run.Name));
        return run.ToByteArray();
    }

    private sealed record StateRow(byte[] Resource, byte[] Checkpoint, string Digest, string Traceparent);

    private sealed record RetainRow(byte[] Resource, string Traceparent);
}
