using Google.Protobuf;
using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Storage;
using Timetabling.Model.Scoring;
using Timetabling.V1;

namespace Timetabling.Instances;

internal sealed class TimetableStore(
    [FromKeyedServices(InstanceStore.Schema)] Database database,
    InstanceStore instances,
    CalendarHistory calendars,
    ComputeLimiter<InstanceStore> limiter,
    TimeProvider time
)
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

    /// <summary>What the column `resource` holds.</summary>
    public static byte[] Brief(Timetable timetable) =>
        new Timetable(timetable) { Solution = new Solution { Score = timetable.Solution.Score } }.ToByteArray();

    public async Task<Timetable> Create(CreateTimetableRequest request, CancellationToken call)
    {
        var faculty = Faculty.Parse(request.Parent);
        var (name, idempotent) = (
            faculty.NewName(ResourceName.Timetables, request.TimetableId, "timetable_id"),
            new IdempotentRequest(faculty, request)
        );
        var instance = faculty.ParseName(request.Instance, ResourceName.Instances, "instance");
        var (revision, number) = await instances.Load(instance, request.Revision, call);
        if (request.PinnedEvents.Except(revision.Problem.Events.Select(e => e.Id)).FirstOrDefault() is { } unknown)
        {
            throw new FieldException(
                "pinned_events",
                $"there is no {revision.Problem.EventNoun} {Model.Phrases.Quote(unknown)}. Check the id."
            );
        }

        List<V1.Rule> rules = [.. await KeptRules(faculty, request, revision.Problem, call), .. request.Rules];
        var (solution, reading) = await limiter.Run(faculty, _ => SolutionOf(request, revision.With(rules)), call);
        var now = time.Now();
        var timetable = new Timetable
        {
            Name = $"{name}",
            DisplayName = request.DisplayName == "" ? name.Id : ResourceName.DisplayName(request.DisplayName),
            Instance = request.Instance,
            Revision = number,
            Run = request.Run == "" ? "" : $"{faculty.ParseName(request.Run, ResourceName.Runs, "run")}",
            BasedOn = request.BasedOn == "" ? "" : $"{faculty.ParseName(request.BasedOn, ResourceName.Timetables, "based_on")}",
            PinnedEvents = { request.PinnedEvents.Distinct() },
            Rules = { rules },
            CalendarDate = await calendars.DateFor(instance, revision.Problem, call),
            Etag = $"{now:x}",
            CreateTime = Instants.ToTimestamp(now),
            Solution = solution,
            Reading = reading,
        };
        return await database.Write(
            async session =>
            {
                await session.Lock(faculty.Id);
                if (await idempotent.EarlierResult(session) is { } made)
                {
                    return await Get(session, name with { Id = made }, whole: true);
                }

                await InstanceStore.Require(session, instance, number);
                var added = await session.Execute(
                    """
                    INSERT INTO timetables (faculty, id, instance, revision, created, resource, solution)
                    VALUES (@faculty, @id, @instance, @number, @now, @resource, @solution) ON CONFLICT DO NOTHING
                    """,
                    name.KeyWith(
                        new
                        {
                            instance = instance.Id,
                            number,
                            now,
                            resource = Brief(timetable),
                            solution = timetable.Solution.ToByteArray(),
                        }
                    )
                );
                await (added == 0 ? throw Refusal.Exists(name) : idempotent.Record(session, name.Id, now));
                return timetable;
            },
            call
        );
    }

    public Task<Timetable> Get(ResourceName name, CancellationToken call) =>
        database.Read(session => Get(session, name, whole: true), call);

    public Task<StoredTimetable> Load(ResourceName name, CancellationToken call) => database.Read(session => Load(session, name), call);

    public async Task<StoredTimetable> Load(DbSession session, ResourceName name)
    {
        var resource = await Get(session, name, whole: true);
        var (revision, _) = await instances.Load(session, InstanceOf(resource), resource.Revision);
        return new StoredTimetable(resource, revision, resource.Solution.Placements.ToModel(revision.Problem));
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
        return stored.BaseRevision.Problem.GetType() == problem.GetType()
            ? (Model.CarryOver.Of(stored.Timetable, stored.BaseRevision.Problem, problem), stored.Resource.Rules.CarriedTo(stored.BaseRevision.Problem, problem))
            : throw new FieldException(field, "one is of exams, and the other of courses. Name a timetable of the same kind.");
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
                    "SELECT created AS position, id, resource FROM timetables WHERE faculty = @faculty AND @instance IN ('', instance) AND published >= @least",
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

    /// <summary>What an edit keeps of the rules of the timetable that it is based on, which may have been deleted.</summary>
    private async Task<List<V1.Rule>> KeptRules(
        Faculty faculty,
        CreateTimetableRequest request,
        Model.Problem problem,
        CancellationToken call
    )
    {
        // The request's own rules are checked alone, so that a fault gives their position in it.
        _ = request.Rules.ToModel(problem, "rules");
        if (request is not { BasedOn: not "", Run: "", ReplaceRules: false })
        {
            return [];
        }

        var name = faculty.ParseName(request.BasedOn, ResourceName.Timetables, "based_on");
        var earlier = await database.Read(
            async session =>
                await session.One<string>($"SELECT id FROM timetables WHERE {One}", name.Key) is null
                    ? null
                    : await Load(session, name),
            call
        );
        return earlier?.Resource.Instance == request.Instance && earlier.BaseRevision.Problem.GetType() == problem.GetType()
            ? [.. earlier.Resource.Rules.CarriedTo(earlier.BaseRevision.Problem, problem).Except(request.Rules)]
            : [];
    }

    private static (Solution, Reading?) SolutionOf(CreateTimetableRequest request, Revision revision)
    {
        var (timetable, reading) =
            request.Upload is null ? (request.Placements.ToModel(revision.Problem), null)
            : request.Placements.Count > 0
                ? throw new FieldException("upload", "the placements would be ignored. Give one or the other.")
            : UploadFolder.Read(folder => (folder.ReadTimetable(request.Upload, revision), (Reading?)folder.Reading));
        var solution = TimetableMessages.SolutionOf(
            revision.Instance.Survey,
            timetable,
            Scorer.Score(revision.Problem, timetable)
        );
        foreach (
            var (own, given) in solution.Unplaced.Join(request.Unplaced, own => own.Event, own => own.Event, ValueTuple.Create)
        )
        {
            own.Reason = given.Reason;
        }

        return (solution, reading);
    }
}
