using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Storage;
using Timetabling.Model;
using Timetabling.Model.Publishing;
using Timetabling.Model.Rules;

namespace Timetabling.Instances;

/// <summary>
/// Finds what the university's published timetables have taken, so that another can be checked against them or solved around
/// them.
/// </summary>
internal sealed class PublishedTimetables(
    [FromKeyedServices(InstanceStore.Schema)] Database database,
    TimetableStore timetables
)
{
    /// <summary>The term that a request gives for a week of courses, with its end filled in if that follows.</summary>
    public static Term? TermOf(Problem problem, V1.Term? term, string field) =>
        term is null ? null
        : problem is not CourseProblem week ? throw new FieldException(field, "exams have dates of their own. Leave it out.")
        : term.ToModel(field).EndedFor(week);

    /// <summary>The day numbers between which a timetable may claim anything. Without a term, a week claims all.</summary>
    public static (int First, int Last) DaysOf(Problem problem, Term? term) =>
        !problem.RepeatsWeekly ? (problem.Periods.Min(period => period.Day), problem.Periods.Max(period => period.Day))
        : term is null ? (0, int.MaxValue)
        : (term.Start.DayNumber, term.End?.DayNumber ?? term.Start.DayNumber + Term.MostDays);

    /// <summary>Rules that keep an instance's problem clear of all the others' published timetables.</summary>
    public async Task<IEnumerable<ProblemRule>> RulesFor(
        ResourceName instance,
        Problem problem,
        V1.Term? given,
        CancellationToken call
    )
    {
        if (!Commitments.CanHave(problem))
        {
            throw new FieldException("source.avoid_published", "this problem's periods have no dates. Clear it.");
        }

        var term = TermOf(problem, given, "source.term");
        return (await database.Read(session => TakenFrom(session, instance, problem, term), call)).RulesFor(problem, term);
    }

    /// <summary>What is taken by the published timetables of other instances whose dates may meet this one's.</summary>
    public async Task<Commitments> TakenFrom(DbSession session, ResourceName instance, Problem problem, Term? term)
    {
        var taken = new Commitments();
        var (first, last) = DaysOf(problem, term);

        // A stored last day that is a Sunday may be too early: see StoredTimetable.Term.
        var others = await session.Query<Row>(
            """
            SELECT faculty, id FROM timetables
            WHERE published = 1 AND NOT (faculty = @faculty AND instance = @id) AND first_day <= @last
              AND (last_day >= @first OR (last_day % 7 = 6 AND first_day >= @earliest))
            """,
            instance.KeyWith(new { first, last, earliest = first - Term.MostDays })
        );
        foreach (var row in others)
        {
            var other = await timetables.Load(
                session,
                new ResourceName(new Faculty(row.Faculty), ResourceName.Timetables, row.Id)
            );
            var owner = row.Faculty == instance.Faculty.Id ? other.Resource.Instance : $"faculty {row.Faculty}";
            var otherTerm = other.Term;
            var openEnd = otherTerm is { End: null } ? ", whose term has no last day until it is published with one" : "";
            taken.Add(owner + openEnd, other.BaseRevision.Problem, other.Timetable, otherTerm);
        }

        return taken;
    }

    private sealed record Row(string Faculty, string Id);
}
