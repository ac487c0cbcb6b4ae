using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Storage;
using Timetabling.Model.Office;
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

        var edited = await Edited(faculty, request, revision.Problem, call);
        List<V1.Rule> rules = [.. KeptRules(edited, request, revision.Problem), .. request.Rules];
        var (solution, reading) = await limiter.Run(faculty, _ => SolutionOf(request, revision.With(rules), edited), call);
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

    private static List<V1.Rule> KeptRules(StoredTimetable? edited, CreateTimetableRequest request, Model.Problem problem)
    {
        // The request's own rules are checked alone, so that a fault gives their position in it.
        _ = request.Rules.ToModel(problem, "rules");
        return edited is null || request.ReplaceRules
            ? []
            : [.. edited.Resource.Rules.CarriedTo(edited.BaseRevision.Problem, problem).Except(request.Rules)];
    }

    /// <summary>An edit that says nothing of sections, seats or duties leaves everyone in theirs.</summary>
    private static Model.Timetable FromMessages(CreateTimetableRequest request, Model.Problem problem, StoredTimetable? edited)
    {
        var placed = request.Placements.ToModel(problem).With(request.Duties, problem);
        if (problem is Model.ExamProblem)
        {
            var earlier = edited is null ? null : Model.CarryOver.Of(edited.Timetable, edited.BaseRevision.Problem, problem);
            return ExamOffice.Settle(problem, placed.With(request.Sectioning, problem), earlier);
        }

        if (request.Sectioning.Count > 0 || edited is not { Timetable.Sectioning.IsEmpty: false })
        {
            return placed.With(request.Sectioning, problem);
        }

        return placed with { Sectioning = Model.CarryOver.Of(edited.Timetable, edited.BaseRevision.Problem, problem).Sectioning };
    }

    private static (Solution, Reading?) SolutionOf(CreateTimetableRequest request, Revision revision, StoredTimetable? edited)
    {
        var (timetable, reading) =
            request.Upload is null ? (FromMessages(request, revision.Problem, edited), null)
            : request.Placements.Count + request.Sectioning.Count + request.Duties.Count > 0
                ? throw new FieldException(
                    "upload",
                    "the placements, sectioning and duties would be ignored. Give those or a file."
                )
            : UploadFolder.Read(folder => (folder.ReadTimetable(request.Upload, revision), (Reading?)folder.Reading));
        var problem = revision.Problem;

        // A file that gives a seat twice, or an impossible duty, is stored with its fault, like one with any other.
        var isSound = problem is not Model.ExamProblem session || ExamOffice.Sound(session, timetable).Equals(timetable);
        var stored = isSound ? ExamOffice.Completed(problem, timetable) : timetable;
        var solution = TimetableMessages
            .SolutionOf(revision.Instance.Survey, stored, Scorer.Score(problem, stored))
            .WithMeasures(problem, stored);

        // A reason that the caller gives stands, since it may come from rules that only its run had.
        var explained = solution.Unplaced.Join(request.Unplaced, found => found.Event, given => given.Event, ValueTuple.Create);
        foreach (var (found, given) in explained)
        {
            found.Reason = given.Reason;
        }

        return (solution, reading);
    }

    /// <summary>The timetable that a request is an edit of; null if it is no edit, or that has been deleted.</summary>
    private async Task<StoredTimetable?> Edited(
        Faculty faculty,
        CreateTimetableRequest request,
        Model.Problem problem,
        CancellationToken call
    )
    {
        if (request is not { BasedOn: not "", Run: "" })
        {
            return null;
        }

        var earlier = await timetables.TryLoad(faculty.ParseName(request.BasedOn, ResourceName.Timetables, "based_on"), call);
        var isOfTheSame = earlier?.Resource.Instance == request.Instance && earlier.BaseRevision.Problem.Type == problem.Type;
        return isOfTheSame ? earlier : null;
    }
}
