using Google.Protobuf;
using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Storage;
using Timetabling.Hosting.Workers;
using Timetabling.V1;

namespace Timetabling.Instances;

/// <summary>
/// The tables of instances and their revisions. An instance is a named problem, and each import that changes it adds a
/// revision. Whatever writes to this service's tables locks the faculty first.
/// </summary>
internal sealed class InstanceStore([FromKeyedServices(InstanceStore.Schema)] Database database, TimeProvider time)
{
    public const string Schema = "instances";

    private const string OfInstance = "faculty = @faculty AND instance = @id";

    /// <summary>Hex digits of the problem's digest that follow the revision's number in an etag.</summary>
    private const int DigestInEtag = 8;

    private readonly ProblemCache<Revision> revisions = new();

    /// <summary>
    /// Adds a revision. If the latest has the same problem, format and display name, only its reading is replaced.
    /// </summary>
    /// <param name="request">Null to say what would be stored, and store nothing.</param>
    public Task<Instance> Add(
        ResourceName name,
        InstanceDraft draft,
        string etag,
        IdempotentRequest? request,
        CancellationToken call
    ) => database.Write(session => Add(session, name, draft, etag, request), call);

    /// <param name="revision">0 for the latest.</param>
    public Task<Instance> Get(ResourceName name, int revision, bool withProblem, CancellationToken call) =>
        database.Read(
            async session =>
            {
                var instance = (await Require(session, name, revision)).Parsed();
                instance.Problem = withProblem
                    ? Problem.Parser.ParseFrom(await ProblemOf(session, name, instance.Revision))
                    : null;
                return instance;
            },
            call
        );

    public Task<(Revision Revision, int Number)> Load(ResourceName name, int revision, CancellationToken call) =>
        database.Read(session => Load(session, name, revision), call);

    public async Task<(Revision Revision, int Number)> Load(DbSession session, ResourceName name, int revision)
    {
        var row = await Require(session, name, revision);
        var extension = row.Parsed().FileExtension;
        var key = row.Digest + extension;
        if (revisions.Find(key) is not { } found)
        {
            var bytes = await ProblemOf(session, name, row.Revision);
            var read = await DedicatedThread.Run(() => new Revision(Problem.Parser.ParseFrom(bytes).ToModel(), extension));
            found = revisions.Keep(key, read, bytes.Length);
        }

        return (found, (int)row.Revision);
    }

    public Task<(IEnumerable<Instance>, string NextToken)> ListLatest(Faculty faculty, Page page, CancellationToken call) =>
        List(
            page,
            """
            SELECT i.created AS position, i.id, r.resource FROM instances i
            JOIN revisions r ON r.faculty = i.faculty AND r.instance = i.id AND r.revision = i.latest WHERE i.faculty = @faculty
            """,
            new { faculty = faculty.Id },
            call
        );

    public async Task<(IEnumerable<Instance>, string NextToken)> ListRevisions(
        ResourceName name,
        Page page,
        CancellationToken call
    )
    {
        await Get(name, 0, withProblem: false, call);
        return await List(
            page,
            $"SELECT revision AS position, instance AS id, resource FROM revisions WHERE {OfInstance}",
            name.Key,
            call
        );
    }

    public Task Delete(ResourceName name, string etag, bool force, CancellationToken call) =>
        database.Write(
            async session =>
            {
                await session.Lock(name.Faculty.Id);
                Etags.Require((await Require(session, name, 0)).Parsed().Etag, etag);
                const string Sql = $"SELECT DISTINCT published FROM timetables WHERE {OfInstance}";
                var publishedFlags = await session.Query<long>(Sql, name.Key);
                if (publishedFlags.Contains(1))
                {
                    throw Refusal.FailedPrecondition("PUBLISHED", $"{name} has a published timetable. Unpublish that first.");
                }

                if (publishedFlags.Count > 0 && !force)
                {
                    throw Refusal.FailedPrecondition("HAS_TIMETABLES", $"{name} has timetables. Set force to delete them too.");
                }

                // Its timetables go by cascade. The row in instances stays, to keep the numbering of revisions.
                return await session.Execute($"DELETE FROM revisions WHERE {OfInstance}", name.Key);
            },
            call
        );

    public static async Task<Row> Require(DbSession session, ResourceName name, int revision) =>
        revision < 0
            ? throw new FieldException("revision", "it is negative. Give 0 for the latest.")
            : await Find(session, name, revision)
                ?? throw Refusal.NotFound(revision == 0 ? $"{name}" : $"revision {revision} of {name}");

    private static Task<Row?> Find(DbSession session, ResourceName name, int revision) =>
        session.One<Row>(
            $"""
            SELECT revision, digest, resource FROM revisions WHERE {OfInstance} AND @revision IN (0, revision)
            ORDER BY revision DESC LIMIT 1
            """,
            name.KeyWith(new { revision })
        );

    private static async Task<byte[]> ProblemOf(DbSession session, ResourceName name, long revision) =>
        await session.One<byte[]>(
            $"SELECT problem FROM revisions WHERE {OfInstance} AND revision = @revision",
            name.KeyWith(new { revision })
        ) ?? throw Refusal.NotFound(name);

    private static Task<int> Insert(DbSession session, ResourceName name, InstanceDraft draft, string digest, long now) =>
        session.Execute(
            """
            INSERT INTO instances (faculty, id, created, latest) VALUES (@faculty, @id, @now, @revision)
            ON CONFLICT (faculty, id) DO UPDATE SET latest = @revision;
            INSERT INTO revisions (faculty, instance, revision, digest, resource, problem)
            VALUES (@faculty, @id, @revision, @digest, @resource, @problem)
            """,
            name.KeyWith(
                new
                {
                    now,
                    digest,
                    revision = draft.Resource.Revision,
                    resource = draft.Resource.ToByteArray(),
                    problem = draft.Problem,
                }
            )
        );

    /// <summary>Other files may give the same problem with other warnings, or by another map.</summary>
    private static Task<int> UpdateReading(DbSession session, ResourceName name, Instance resource) =>
        session.Execute(
            $"UPDATE revisions SET resource = @resource WHERE {OfInstance} AND revision = @revision",
            name.KeyWith(new { revision = resource.Revision, resource = resource.ToByteArray() })
        );

    private async Task<Instance> Add(
        DbSession session,
        ResourceName name,
        InstanceDraft draft,
        string etag,
        IdempotentRequest? request
    )
    {
        await session.Lock(name.Faculty.Id);

        // A request that is repeated had its result recorded as id@revision.
        var made = request is null ? null : await request.EarlierResult(session);
        if (made?.Split('@') is [var id, var number])
        {
            var earlier = await Find(session, name with { Id = id }, int.Parse(number, null));
            return earlier?.Parsed() ?? throw Refusal.NotFound(name);
        }

        var latestRow = await Find(session, name, 0);
        var latest = latestRow?.Parsed();

        // No revision has the etag "none", so any etag that is given for an instance that does not exist is refused.
        Etags.Require(latest?.Etag ?? "none", etag);

        var digest = Digest.Of(draft.Problem);
        var now = time.Now();
        var resource = draft.Resource;
        resource.Name = $"{name}";
        resource.DisplayName = resource.DisplayName == "" ? latest?.DisplayName ?? name.Id : resource.DisplayName;

        // This number outlives the deletion of the revisions, so that none is used twice.
        var lastNumber = await session.One<int>("SELECT latest FROM instances WHERE faculty = @faculty AND id = @id", name.Key);
        resource.Revision = lastNumber + 1;
        resource.Etag = $"{resource.Revision}-{digest[..DigestInEtag]}";
        resource.CreateTime = Instants.ToTimestamp(now);

        var isNew =
            latestRow?.Digest != digest
            || latest!.FileExtension != resource.FileExtension
            || latest.DisplayName != resource.DisplayName;
        var result = isNew ? resource : new Instance(latest!) { Reading = resource.Reading ?? latest!.Reading };
        if (request is not null)
        {
            await (isNew ? Insert(session, name, draft, digest, now) : UpdateReading(session, name, result));
            await request.Record(session, $"{name.Id}@{result.Revision}", now);
        }

        return result;
    }

    private async Task<(IEnumerable<Instance>, string NextToken)> List(
        Page page,
        string rows,
        object values,
        CancellationToken call
    )
    {
        var (resources, next) = await database.Read(session => page.Read(session, rows, values), call);
        var instances = resources.Select(Instance.Parser.ParseFrom).ToList();
        foreach (var instance in instances)
        {
            instance.Reading = null;
            instance.Findings.Clear();
        }

        return (instances, next);
    }

    public sealed record Row(long Revision, string Digest, byte[] Resource)
    {
        public Instance Parsed() => Instance.Parser.ParseFrom(Resource);
    }
}
