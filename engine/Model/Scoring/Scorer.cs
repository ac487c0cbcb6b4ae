using Timetabling.Model.Scoring.Courses;
using Timetabling.Model.Scoring.Exams;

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
            long cost = 0, breaches = 0;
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

        return new Score(timetable.Unplaced.Count(), hard, parts.ToImmutable());
    }

    /// <summary>Every breach, rule by rule, found as it is asked for.</summary>
    public static IEnumerable<Violation> Violations(Problem problem, Timetable timetable) =>
        Checks(problem, timetable).SelectMany(check => check.Violations);

    private static IEnumerable<Check> Checks(Problem problem, Timetable timetable)
    {
        var diaries = new Diaries(problem, timetable);
        Check[] own = problem switch
        {
            ExamProblem exams =>
            [
                ExamClash.Apply(exams, diaries),
                TooLong.Apply(exams, timetable),
                Unseated.Apply(exams, timetable),
                MissingFeature.Apply(exams, timetable),
                OverfullRoom.Apply(exams, timetable),
                OverlappingRoom.Apply(exams, timetable),
                SharedOwnRoom.Apply(exams, timetable),
                .. CloseExams.Apply(exams, diaries),
                MixedLengths.Apply(exams, timetable),
                FrontLoad.Apply(exams, timetable),
                PeriodPenalty.Apply(exams, timetable),
                RoomPenalty.Apply(exams, timetable),
                SplitExam.Apply(exams, timetable),
                Overload.Apply(exams, timetable),
            ],
            CourseProblem courses =>
            [
                EventClash.Apply(diaries),
                RoomClash.Apply(timetable),
                UnsuitableRoom.Apply(courses, timetable),
                LastPeriod.Apply(courses, diaries),
                Consecutive.Apply(courses, diaries),
                SingleEventDay.Apply(courses, diaries),
            ],
            _ => throw new ArgumentException("Unknown kind of problem.", nameof(problem)),
        };
        return
        [
            .. own,
            .. BrokenPairRule.Apply(problem, timetable),
            .. BrokenPin.Apply(problem, timetable),
            .. BrokenAvailability.Apply(problem, timetable),
            ChangedPlace.Apply(problem, timetable),
        ];
    }
}
