using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Storage;
using Timetabling.Model.Scoring;
using Timetabling.V1;

namespace Timetabling.Instances;

/// <summary>
/// Checks a request to store a timetable, which comes as placements or as a file, and scores it. A caller's own score is
/// never trusted.
/// </summary>
internal sealed class TimetableCreator(
    InstanceStore instances,
    TimetableStore timetables,
    CalendarHistory calendars,
    ComputeLimiter<InstanceStore> limiter,
    TimeProvider time
)
{
    public async Task<Timetable> Create(CreateTimetableRequest request, CancellationToken call)
    {
        var faculty = Faculty.Parse(request.Parent);
        var name = faculty.NewName(ResourceName.Timetables, request.TimetableId, "timetable_id");
        var idempotent = new IdempotentRequest(faculty, request);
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
        return await timetables.Add(name, timetable, idempotent, now, call);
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
        var earlier = await timetables.TryLoad(name, call);
        return earlier?.Resource.Instance == request.Instance && earlier.BaseRevision.Problem.Type == problem.Type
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

        // A reason that the caller gives stands, since it may come from rules that only its run had.
        var explained = solution.Unplaced.Join(request.Unplaced, found => found.Event, given => given.Event, ValueTuple.Create);
        foreach (var (found, given) in explained)
        {
            found.Reason = given.Reason;
        }

        return (solution, reading);
    }
}
