using Google.Protobuf;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Messages;
using Timetabling.Hosting.Storage;
using Timetabling.Model;
using Timetabling.Model.Cases;
using Timetabling.Model.Diagnosis;
using Timetabling.Solver.Retrieval;

namespace Timetabling.Retrieval;

/// <summary>The table of cases: the solved problems that each faculty has retained, with their timetables and graphs.</summary>
internal sealed class CaseStore(
    [FromKeyedServices(CaseStore.Schema)] Database database,
    ComputeLimiter<CaseStore> limiter,
    TimeProvider time
)
{
    public const string Schema = "retrieval";

    private const string One = "faculty = @faculty AND id = @id";

    /// <param name="request">Null to replace any case of the same name.</param>
    public async Task<V1.Case> Retain(
        ResourceName name,
        Problem problem,
        Timetable timetable,
        CaseSettings settings,
        IdempotentRequest? request,
        CancellationToken cancellation
    )
    {
        var (kept, graph) = await limiter.Run(
            name.Faculty,
            _ =>
            {
                var made = CaseBase.Retain(name.Id, new Survey(problem), timetable, settings);
                return (made, CaseMessages.Pack(made.Graph.Value));
            },
            cancellation
        );
        var now = time.Now();
        var resource = CaseMessages.Describe(kept);
        resource.Name = $"{name}";
        resource.CreateTime = Instants.ToTimestamp(now);
        return await database.Write(
            async session =>
            {
                await session.Lock(name.Faculty.Id);
                if (request is null)
                {
                    await session.Execute($"DELETE FROM cases WHERE {One}", name.Key);
                }
                else if (await request.EarlierResult(session) is { } made)
                {
                    return await Get(session, name with { Id = made });
                }

                var added = await session.Execute(
                    """
                    INSERT INTO cases (faculty, id, created, resource, timetable, graph)
                    VALUES (@faculty, @id, @now, @resource, @timetable, @graph) ON CONFLICT DO NOTHING
                    """,
                    name.KeyWith(
                        new
                        {
                            now,
                            resource = resource.ToByteArray(),
                            timetable = new V1.PackedTimetable { Periods = { kept.Periods } }.ToByteArray(),
                            graph,
                        }
                    )
                );
                if (added == 0)
                {
                    throw Refusal.Exists(name);
                }

                if (request is not null)
                {
                    await request.Record(session, name.Id, now);
                }

                return resource;
            },
            cancellation
        );
    }

    public Task<V1.Case> Get(ResourceName name, CancellationToken cancellation) =>
        database.Read(session => Get(session, name), cancellation);

    public async Task<V1.ListCasesResponse> List(Faculty faculty, Page page, CancellationToken cancellation)
    {
        const string Rows = "SELECT created AS position, id, resource FROM cases WHERE faculty = @faculty";
        var (rows, next) = await database.Read(session => page.Read(session, Rows, new { faculty = faculty.Id }), cancellation);
        return new() { Cases = { rows.Select(V1.Case.Parser.ParseFrom) }, NextPageToken = next };
    }

    public async Task Delete(ResourceName name, CancellationToken cancellation)
    {
        if (await database.Write(session => session.Execute($"DELETE FROM cases WHERE {One}", name.Key), cancellation) == 0)
        {
            throw Refusal.NotFound(name);
        }
    }

    /// <summary>A faculty's cases of one kind. A graph is read, blocking, only if its case comes to be compared.</summary>
    public async Task<OrderedDictionary<Case, V1.Case>> For(Faculty faculty, Problem problem, CancellationToken cancellation)
    {
        ProblemGraph GraphOf(ResourceName name) =>
            CaseMessages.Unpack(
                database
                    .Read(session => session.One<byte[]>($"SELECT graph FROM cases WHERE {One}", name.Key), cancellation)
                    .GetAwaiter()
                    .GetResult()
                    ?? throw Refusal.Unavailable("A case was deleted meanwhile. Try again.")
            );

        var rows = await database.Read(
            session =>
                session.Query<Row>(
                    "SELECT resource, timetable FROM cases WHERE faculty = @faculty ORDER BY created",
                    new { faculty = faculty.Id }
                ),
            cancellation
        );
        return new(
            from row in rows
            let stored = V1.Case.Parser.ParseFrom(row.Resource)
            where stored.Kind == ProblemMessages.KindOf(problem)
            let features = new CaseFeatures(stored.Events, stored.Enrolments, stored.Periods, stored.Density)
            let graph = new Lazy<ProblemGraph>(() => GraphOf(ResourceName.Parse(stored.Name, ResourceName.Cases)))
            let settings = stored.Approach.ToModel(null).Settings
            let known = new Case(stored.DisplayName, problem.EventNoun, features, settings, graph)
            select KeyValuePair.Create(
                known with
                {
                    Periods = [.. V1.PackedTimetable.Parser.ParseFrom(row.Timetable).Periods],
                },
                stored
            )
        );
    }

    private static async Task<V1.Case> Get(DbSession session, ResourceName name) =>
        V1.Case.Parser.ParseFrom(
            await session.One<byte[]>($"SELECT resource FROM cases WHERE {One}", name.Key) ?? throw Refusal.NotFound(name)
        );

    private sealed record Row(byte[] Resource, byte[] Timetable);
}
