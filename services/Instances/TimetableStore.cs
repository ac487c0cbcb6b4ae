using Google.Protobuf;
using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Storage;
using Timetabling.V1;

namespace Timetabling.Instances;

/// <summary>
/// The table of timetables. Placements have a column of their own, so that a list need not read them. They never change: an
/// edit is a new timetable.
/// </summary>
internal sealed class TimetableStore([FromKeyedServices(InstanceStore.Schema)] Database database, InstanceStore instances)
{
    private const string One = "faculty = @faculty AND id = @id";

    public static ResourceName InstanceOf(Timetable timetable) => ResourceName.Parse(timetable.Instance, ResourceName.Instances);

    /// <summary>Without its placements, unless they are asked for.</summary>
    public static async Task<Timetable> Get(DbSession session, ResourceName name, bool whole)
    {
        var resource = await session.One<byte[]>($"SELECT resource FROM timetables WHERE {One}", name.Key);
        var timetable = Timetable.Parser.ParseFrom(resource ?? throw Refusal.NotFound(name));
        if (whole)
        {
            var solution = await session.One<byte[]>($"SELECT solution FROM timetables WHERE {One}", name.Key);
            timetable.Solution = Solution.Parser.ParseFrom(solution ?? throw Refusal.NotFound(name));
        }

        return timetable;
    }

    /// <summary>What the column `resource` holds: the timetable with its score, but without its placements.</summary>
    public static byte[] Brief(Timetable timetable) =>
        new Timetable(timetable) { Solution = new Solution { Score = timetable.Solution.Score } }.ToByteArray();

    /// <summary>A repeated request gets the timetable that it stored before.</summary>
    public Task<Timetable> Add(
        ResourceName name,
        Timetable timetable,
        IdempotentRequest request,
        long now,
        CancellationToken call
    ) =>
        database.Write(
            async session =>
            {
                await session.Lock(name.Faculty.Id);
                if (await request.EarlierResult(session) is { } made)
                {
                    return await Get(session, name with { Id = made }, whole: true);
                }

                // The revision may have been deleted while the timetable was being scored.
                var instance = InstanceOf(timetable);
                await InstanceStore.Require(session, instance, timetable.Revision);
                var added = await session.Execute(
                    """
                    INSERT INTO timetables (faculty, id, instance, revision, created, resource, solution)
                    VALUES (@faculty, @id, @instance, @revision, @now, @resource, @solution) ON CONFLICT DO NOTHING
                    """,
                    name.KeyWith(
                        new
                        {
                            instance = instance.Id,
                            revision = timetable.Revision,
                            now,
                            resource = Brief(timetable),
                            solution = timetable.Solution.ToByteArray(),
                        }
                    )
                );
                if (added == 0)
                {
                    throw Refusal.Exists(name);
                }

                await request.Record(session, name.Id, now);
                return timetable;
            },
            call
        );

    public Task<Timetable> Get(ResourceName name, CancellationToken call) =>
        database.Read(session => Get(session, name, whole: true), call);

    /// <summary>Null if there is no such timetable.</summary>
    public Task<StoredTimetable?> TryLoad(ResourceName name, CancellationToken call) =>
        database.Read(
            async session =>
                await session.One<string>($"SELECT id FROM timetables WHERE {One}", name.Key) is null
                    ? null
                    : await Load(session, name),
            call
        );

    public Task<StoredTimetable> Load(ResourceName name, CancellationToken call) =>
        database.Read(session => Load(session, name), call);

    public async Task<StoredTimetable> Load(DbSession session, ResourceName name)
    {
        var resource = await Get(session, name, whole: true);
        var (revision, _) = await instances.Load(session, InstanceOf(resource), resource.Revision);
        return new StoredTimetable(resource, revision, resource.Solution.ToStoredTimetable(revision.Problem));
    }

    /// <summary>The timetable that a request's field names, and its own rules, carried over to a problem.</summary>
    public async Task<(Model.Timetable Timetable, List<V1.Rule> Rules)> CarriedTo(
        Model.Problem problem,
        Faculty faculty,
        string name,
        string field,
        CancellationToken call
    )
    {
        var stored = await Load(faculty.ParseName(name, ResourceName.Timetables, field), call);
        var before = stored.BaseRevision.Problem;
        if (before.Type != problem.Type)
        {
            throw new FieldException(field, "one is of exams, and the other of courses. Name a timetable of the same kind.");
        }

        return (Model.CarryOver.Of(stored.Timetable, before, problem), stored.Resource.Rules.CarriedTo(before, problem));
    }

    public async Task<ListTimetablesResponse> List(ListTimetablesRequest request, CancellationToken call)
    {
        var faculty = Faculty.Parse(request.Parent);
        var instance = request.Instance == "" ? "" : faculty.ParseName(request.Instance, ResourceName.Instances, "instance").Id;
        var page = new Page(
            request.PageSize,
            request.PageToken,
            faculty,
            ResourceName.Timetables,
            instance,
            request.PublishedOnly
        );
        var (rows, next) = await database.Read(
            session =>
                page.Read(
                    session,
                    """
                    SELECT created AS position, id, resource FROM timetables
                    WHERE faculty = @faculty AND @instance IN ('', instance) AND published >= @least
                    """,
                    new
                    {
                        faculty = faculty.Id,
                        instance,
                        least = request.PublishedOnly ? 1 : 0,
                    }
                ),
            call
        );
        return new() { Timetables = { rows.Select(Listed) }, NextPageToken = next };
    }

    public Task Delete(ResourceName name, string etag, CancellationToken call) =>
        database.Write(
            async session =>
            {
                await session.Lock(name.Faculty.Id);
                var timetable = await Get(session, name, whole: false);
                Etags.Require(timetable.Etag, etag);
                return timetable.PublishTime is null
                    ? await session.Execute($"DELETE FROM timetables WHERE {One}", name.Key)
                    : throw Refusal.FailedPrecondition("PUBLISHED", $"{name} is published. Unpublish it first.");
            },
            call
        );

    private static Timetable Listed(byte[] resource)
    {
        var timetable = Timetable.Parser.ParseFrom(resource);
        timetable.Rules.Clear();
        return timetable;
    }
}
