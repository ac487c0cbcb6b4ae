using Timetabling.Model.Definitions;
using Timetabling.Model.Sections;

namespace Timetabling.Model.Scoring;

/// <summary>The reference scorer: slow and obvious, so that the solver's fast boards can be checked against it.</summary>
public static class Scorer
{
    public static Score Score(Problem problem, Timetable timetable)
    {
        long hard = 0;
        var parts = ImmutableArray.CreateBuilder<Part>();
        foreach (var check in Checks(problem, timetable))
        {
            long cost = 0;
            long breaches = 0;
            foreach (var violation in check.Violations)
            {
                hard += violation.IsHard ? 1 : 0;
                breaches += violation.IsHard ? 0 : 1;
                cost += violation.Cost ?? 0;
            }

            if (check.IsPriced)
            {
                parts.Add(new Part(check.Rule, cost, breaches));
            }
        }

        return new Score(timetable.Unplaced.Count(), hard, parts.ToImmutable())
        {
            Unsectioned = Enrolments.Unsectioned(problem, timetable).Sum(enrolment => (long)enrolment.People),
        };
    }

    /// <summary>Every breach, rule by rule, found as it is asked for.</summary>
    public static IEnumerable<Violation> Violations(Problem problem, Timetable timetable) =>
        Checks(problem, timetable).SelectMany(check => check.Violations);

    /// <summary>The order is that of a score's parts, which users see.</summary>
    private static IEnumerable<Check> Checks(Problem problem, Timetable timetable)
    {
        var kinds = RuleKinds.UsedIn(problem);
        IEnumerable<Check> Stated(Func<Family, bool> isIncluded) =>
            from kind in kinds
            where isIncluded(kind.Family)
            select Check.Stated(kind, problem, timetable);

        // ITC-2007 gives an exam timetable's period and room penalties even when they are 0.
        var isSession = problem.Type == ProblemTypes.Exams;
        return
        [
            .. WrongPeriod.Apply(problem, timetable),
            .. problem.BuiltInChecks(timetable),
            .. Stated(family => family is not (Family.Pair or Family.OneEvent)),
            PeriodPenalty.Apply(problem, timetable, isAlwaysListed: isSession && problem.HasRealTimes),
            RoomPenalty.Apply(problem, timetable, isAlwaysListed: isSession && problem.NeedsRooms),
            .. Stated(family => family is Family.Pair or Family.OneEvent),
            ChangedPlace.Apply(problem, timetable),
        ];
    }
}
