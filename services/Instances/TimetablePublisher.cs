using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Storage;
using Timetabling.Model;
using Timetabling.Model.Publishing;
using Timetabling.Model.Rules;

namespace Timetabling.Instances;

/// <summary>Which timetables are published, and what they take from each other.</summary>
internal sealed class TimetablePublisher(
    [FromKeyedServices(InstanceStore.Schema)] Database database,
    TimetableStore timetables,
    TimeProvider time
)
{
    // No faculty can have this id.
    private const string University = "*";
    private const int MostClashes = 100;

    public Task<V1.Timetable> Publish(V1.PublishTimetableRequest request, CancellationToken call)
    {
        var name = ResourceName.Parse(request.Name, ResourceName.Timetables);
        return database.Write(
            async session =>
            {
                await session.Lock(University);
                await session.Lock(name.Faculty.Id);
                var own = await timetables.Load(session, name);
                Etags.Require(own.Resource.Etag, request.Etag);
                RefuseUnfit(own, request.AllowUnplaced);

                var (instance, term) = (TimetableStore.InstanceOf(own.Resource), TermOf(own.Problem, request.Term, "term"));
                var taken = await TakenFrom(session, instance, own.Problem, term);
                List<string> clashes =
                [
                    .. taken
                        .ClashesWith(own.Problem, own.Timetable, term)
                        .Take(MostClashes)
                        .Select(clash => Describe(clash, own)),
                ];
                if (clashes.Count > 0)
                {
                    throw Refusal.FailedPrecondition(
                        "CLASHES_WITH_PUBLISHED",
                        $"It clashes with a published timetable. {clashes[0]} Move that, or solve again avoiding what is published.",
                        clashes[1..]
                    );
                }

                const string Current = "SELECT id FROM timetables WHERE faculty = @faculty AND instance = @id AND published = 1";
                if (await session.One<string>(Current, instance.Key) is { } replaced)
                {
                    await Save(session, await TimetableStore.Get(session, name with { Id = replaced }, whole: false), null, null);
                }

                own.Resource.TermEndGiven = request.Term is { EndDate: not "" };
                return await Save(session, own.Resource, DaysOf(own.Problem, term), term);
            },
            call
        );
    }

    public Task<V1.Timetable> Unpublish(ResourceName name, string etag, CancellationToken call) =>
        database.Write(
            async session =>
            {
                await session.Lock(name.Faculty.Id);
                var timetable = await TimetableStore.Get(session, name, whole: true);
                Etags.Require(timetable.Etag, etag);
                return timetable.PublishTime is null ? timetable : await Save(session, timetable, null, null);
            },
            call
        );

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

    private static Term? TermOf(Problem problem, V1.Term? term, string field) =>
        term is null ? null
        : problem is not CourseProblem week ? throw new FieldException(field, "exams have dates of their own. Leave it out.")
        : term.ToModel(field).EndedFor(week);

    private static (int First, int Last) DaysOf(Problem problem, Term? term) =>
        problem is ExamProblem ? (problem.Periods.Min(period => period.Day), problem.Periods.Max(period => period.Day))
        : term is null ? (0, int.MaxValue)
        : (term.Start.DayNumber, term.End?.DayNumber ?? term.Start.DayNumber + Term.MostDays);

    private static void RefuseUnfit(StoredTimetable own, bool allowUnplaced)
    {
        var score = own.Resource.Solution.Score;
        if (!Commitments.CanHave(own.Problem))
        {
            throw Refusal.FailedPrecondition(
                "NO_DATES",
                "Its periods have no dates, so it cannot be checked against others. Import them with dates."
            );
        }

        if (score.Hard > 0)
        {
            throw Refusal.FailedPrecondition("BREAKS_HARD_RULES", $"It has {Phrases.Count(score.Hard, "hard rule")} broken. Mend it first.");
        }

        if (score.Unplaced > 0 && !allowUnplaced)
        {
            throw Refusal.FailedPrecondition(
                "INCOMPLETE",
                $"It leaves {Phrases.Count(score.Unplaced, own.Problem.EventNoun)} unplaced. Complete it, or set allow_unplaced."
            );
        }
    }

    /// <summary>It tells nothing of the other timetable but whose it is.</summary>
    private static string Describe(DoubleClaim clash, StoredTimetable own) =>
        $"{clash.Holder} {clash.Id} is needed for {own.Problem.NameEvents(clash.Event)} on "
        + $"{own.Problem.PeriodName(own.Timetable[clash.Event]!.Period)}, but is taken by {clash.Owner}.";

    private async Task<Commitments> TakenFrom(DbSession session, ResourceName instance, Problem problem, Term? term)
    {
        var (taken, (first, last)) = (new Commitments(), DaysOf(problem, term));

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

    /// <param name="days">Null to withdraw it.</param>
    private async Task<V1.Timetable> Save(DbSession session, V1.Timetable timetable, (int First, int Last)? days, Term? term)
    {
        var now = time.Now();
        (timetable.PublishTime, timetable.Term, timetable.Etag) = (
            days is null ? null : Instants.ToTimestamp(now),
            term?.ToMessage(),
            $"{now:x}"
        );
        timetable.TermEndGiven &= term is not null;
        await session.Execute(
            """
            UPDATE timetables SET published = @published, first_day = @first, last_day = @last, resource = @resource
            WHERE faculty = @faculty AND id = @id
            """,
            ResourceName
                .Parse(timetable.Name, ResourceName.Timetables)
                .KeyWith(
                    new
                    {
                        published = days is null ? 0 : 1,
                        first = days?.First ?? 0,
                        last = days?.Last ?? 0,
                        resource = TimetableStore.Brief(timetable),
                    }
                )
        );
        return timetable;
    }

    private sealed record Row(string Faculty, string Id);
}
