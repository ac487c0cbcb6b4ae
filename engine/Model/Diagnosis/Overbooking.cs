using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Diagnosis;

/// <summary>
/// Teachers, or a student, with more periods of events in some week than there are periods open to those events.
/// </summary>
internal static class Overbooking
{
    public static IEnumerable<Finding> Find(Survey survey, CancellationToken stop) =>
        survey.Problem is CourseProblem problem
            ? OfTeachers(survey, problem, stop).Concat(OfStudents(survey, problem, stop))
            : [];

    /// <summary>Each teacher alone, and each team of candidates, must cover what their events cannot get from others.</summary>
    private static IEnumerable<Finding> OfTeachers(Survey survey, CourseProblem problem, CancellationToken stop)
    {
        var events = problem.CourseEvents;
        var eventsOf = Enumerable
            .Range(0, events.Length)
            .Where(e => IsPlaceable(survey, e))
            .SelectMany(e => events[e].Teachers, (e, teacher) => (e, teacher))
            .ToLookup(teaching => teaching.teacher, teaching => teaching.e);
        var alone = eventsOf.Select(taught => new[] { taught.Key });
        var together = events.Where(e => e.Teachers.Length > 1).Select(e => e.Teachers.Sort().ToArray());
        foreach (var team in alone.Concat(together.Distinct(new SameNumbers())))
        {
            stop.ThrowIfCancellationRequested();
            int Demand(int e) =>
                events[e].Length * (events[e].TeachersNeeded - events[e].Teachers.Count(teacher => !team.Contains(teacher)));
            int Supply(int period) => team.Count(teacher => !survey.Openings.IsAway(period, teacher));

            var taught = team.SelectMany(teacher => eventsOf[teacher]).Distinct().Where(e => Demand(e) > 0).ToList();
            taught.Sort();
            if (Worst(survey, taught, Demand, Supply) is { } excess)
            {
                var who = $"{(team.Length == 1 ? "teacher" : "teachers")} {problem.NameTeachers(team)}";
                yield return excess.ToFinding(
                    problem,
                    "teacher_overbooked",
                    who,
                    "Name another teacher for some of them, or free more periods."
                );
            }
        }
    }

    private static IEnumerable<Finding> OfStudents(Survey survey, CourseProblem problem, CancellationToken stop)
    {
        foreach (var alike in problem.ForbidsStudentClashes ? problem.StudentsAlike() : [])
        {
            stop.ThrowIfCancellationRequested();
            var attended = new List<int>(alike.Events);
            attended.RemoveAll(e => !IsPlaceable(survey, e));
            if (Worst(survey, attended, problem.LengthOf, _ => 1) is { } excess)
            {
                ImmutableArray<int> students = [.. alike.Students];
                var who = problem.NameStudents(students);
                var finding = excess.ToFinding(problem, "student_overbooked", who, "Add periods, or drop an enrolment.");
                yield return finding with { Students = students };
            }
        }
    }

    private static bool IsPlaceable(Survey survey, int e) => !survey.Openings.Periods[e].IsEmpty;

    /// <summary>The excess in the week that leaves out the most events, if any has one.</summary>
    /// <param name="demand">How many periods of the people's time an event takes.</param>
    /// <param name="supply">How many of the people can come in a period.</param>
    private static Excess? Worst(Survey survey, List<int> events, Func<int, int> demand, Func<int, int> supply)
    {
        var demands = events.ConvertAll(e => demand(e));
        var held = new List<int>(events.Count);
        Excess? worst = null;
        foreach (var week in Weeks.Representatives(events.Select(survey.Openings.SureWeeksOf)))
        {
            held.Clear();
            var needed = 0;
            for (var i = 0; i < events.Count; i++)
            {
                if (survey.Openings.SureWeeksOf(events[i]).Contains(week))
                {
                    held.Add(events[i]);
                    needed += demands[i];
                }
            }

            var available = Available(survey, held, supply, enough: needed);
            var leftOut = available < needed ? Shortfall.FewestCovering(held.Select(demand), needed - available) : 0;
            if (leftOut > (worst?.LeftOut ?? 0))
            {
                worst = new Excess([.. held], needed, available, leftOut);
            }
        }

        return worst;
    }

    /// <summary>The supply in all the periods that some events could take up. Counting stops once there is enough.</summary>
    private static int Available(Survey survey, List<int> events, Func<int, int> supply, int enough)
    {
        var counted = new HashSet<int>();
        var available = 0;
        foreach (var e in events)
        {
            var length = survey.Problem.LengthOf(e);
            foreach (var start in survey.Openings.Periods[e])
            {
                for (var period = start; period < start + length; period++)
                {
                    available += counted.Add(period) ? supply(period) : 0;
                }

                if (available >= enough)
                {
                    return available;
                }
            }
        }

        return available;
    }

    private sealed record Excess(ImmutableArray<int> Events, int Needed, int Available, int LeftOut)
    {
        public Finding ToFinding(Problem problem, string kind, string who, string remedy) =>
            new(
                kind,
                $"The {problem.NameEvents(Events)} need {Count(Needed, "period")} of {who}, "
                    + $"who can give them only {Available:N0}.",
                remedy,
                Events,
                LeftOut
            );
    }
}
