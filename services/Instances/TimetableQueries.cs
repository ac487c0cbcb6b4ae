using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Calls;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Office;
using Timetabling.Model.Scoring;
using Timetabling.Model.Sections;

namespace Timetabling.Instances;

/// <summary>Questions about a timetable: what it costs, how it differs from another, and where else an event could go.</summary>
internal sealed class TimetableQueries(TimetableStore timetables, SourceResolver sources, ComputeLimiter<InstanceStore> limiter)
{
    /// <summary>A poor timetable may have millions, which would not fit in one answer.</summary>
    private const int MostBreaches = 100_000;

    public async Task<V1.ScoreTimetableResponse> Score(V1.ScoreTimetableRequest request, CancellationToken call)
    {
        var faculty = Faculty.Parse(request.Parent);
        if (request.MaxBreaches < 0)
        {
            throw new FieldException("max_breaches", "it is negative. Give 0 or more.");
        }

        if (request.Timetable != "" && request.Placements.Count + request.Sectioning.Count + request.Duties.Count > 0)
        {
            var field =
                request.Placements.Count > 0 ? "placements"
                : request.Sectioning.Count > 0 ? "sectioning"
                : "duties";
            throw new FieldException(field, "a timetable is named too. Give one or the other.");
        }

        var (problem, timetable, carriedRules) = await ToScore(faculty, request, call);
        var breaches = Scorer
            .Violations(problem, timetable)
            .Where(breach => request.Rule == "" || breach.Rule.Name == request.Rule);
        var listed = breaches.Where(breach => breach.IsHard).Concat(breaches.Where(breach => !breach.IsHard));
        return await limiter.Run(
            faculty,
            _ => new V1.ScoreTimetableResponse
            {
                Solution = TimetableMessages
                    .SolutionOf(new Survey(problem), timetable, Scorer.Score(problem, timetable))
                    .WithMeasures(problem, timetable),
                CarriedRules = { carriedRules },
                Breaches =
                {
                    listed
                        .Take(Math.Min(request.MaxBreaches, MostBreaches))
                        .Select(breach => breach.ToMessage(problem, timetable)),
                },
            },
            call
        );
    }

    public async Task<V1.DiffTimetablesResponse> Diff(V1.DiffTimetablesRequest request, CancellationToken call)
    {
        var name = ResourceName.Parse(request.Name, ResourceName.Timetables);
        var later = await timetables.Load(name, call);
        var (earlier, _) = await timetables.CarriedTo(later.Problem, name.Faculty, request.Earlier, "earlier", call);
        var changes = Changes.Between(earlier, later.Timetable).ToList();
        return new()
        {
            Changes = { changes.Select(change => change.ToMessage(later.Problem)) },
            SectionChanges =
            {
                SectionChanges.Between(later.Problem, earlier, later.Timetable).Select(one => one.ToMessage(later.Problem)),
            },
            OfficeChanges = later.Problem is ExamProblem session
                ? OfficeChanges.Between(session, earlier, later.Timetable).ToMessage(session)
                : null,
            StudentsAffected = Changes.StudentsAffected(later.Problem.AsSectioned(later.Timetable), changes),
        };
    }

    public async Task<V1.SuggestPlacementsResponse> Suggest(V1.SuggestPlacementsRequest request, CancellationToken call)
    {
        var name = ResourceName.Parse(request.Name, ResourceName.Timetables);
        var stored = await timetables.Load(name, call);
        var problem = stored.BaseRevision.Problem;
        var e = problem.Events.Select(held => held.Id).ToList().IndexOf(request.Event);
        if (e < 0)
        {
            throw new FieldException("event", $"there is no {problem.EventNoun} {Phrases.Quote(request.Event)}. Check the id.");
        }

        var rules = stored.Resource.Rules;
        if (request.IgnoredRules.Any(position => position < 0 || position >= rules.Count))
        {
            throw new FieldException("ignored_rules", $"the timetable has {Phrases.Count(rules.Count, "rule")}. Count from 0.");
        }

        var revision = stored.BaseRevision.With([.. rules.Where((_, position) => !request.IgnoredRules.Contains(position))]);
        var suggestions = await limiter.Run(name.Faculty, _ => revision.Timetabler.Suggest(stored.Timetable, e), call);
        return new()
        {
            Suggestions =
            {
                suggestions.Select(suggestion => new V1.Suggestion
                {
                    Placement = suggestion.At.ToMessage(problem, e),
                    Obstacle = suggestion.Obstacle ?? "",
                    CostChange = suggestion.CostChange,
                    Current = suggestion.At.Period == stored.Timetable[e]?.Period,
                    Reseated = { suggestion.Reseated.Select(other => other.At.ToMessage(problem, other.Event)) },
                }),
            },
        };
    }

    private async Task<(Problem, Timetable, List<V1.Rule> CarriedRules)> ToScore(
        Faculty faculty,
        V1.ScoreTimetableRequest request,
        CancellationToken call
    )
    {
        if (request is { Source: null, Timetable: not "" })
        {
            var stored = await timetables.Load(faculty.ParseName(request.Timetable, ResourceName.Timetables, "timetable"), call);
            return (stored.Problem, stored.Timetable, []);
        }

        var problem = (await sources.Resolve(faculty, request.Source, call)).Problem;
        var (timetable, rules) =
            request.Timetable == ""
                ? (request.Placements.ToModel(problem).With(request.Sectioning, problem), [])
                : await timetables.CarriedTo(problem, faculty, request.Timetable, "timetable", call);

        // Seats that came along with an edited placement are given anew when it is stored, so they are no fault of the edit.
        var sound = problem is ExamProblem session && request.Timetable == "" ? ExamOffice.Sound(session, timetable) : timetable;
        return (problem, sound.With(request.Duties, problem), rules);
    }
}
