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
            long cost = 0,
                breaches = 0;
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

    private static IEnumerable<Check> Checks(Problem problem, Timetable timetable) =>
        [
            TooLong.Apply(problem, timetable),
            .. problem is ExamProblem exams
                ? OfExams(exams, timetable, new Diaries(exams, timetable))
                : OfCourses(new Week((CourseProblem)problem, timetable)),
            PeriodPenalty.Apply(problem, timetable),
            RoomPenalty.Apply(problem, timetable),
            .. BrokenPairRule.Apply(problem, timetable),
            .. BrokenPin.Apply(problem, timetable),
            .. BrokenAvailability.Apply(problem, timetable),
            ChangedPlace.Apply(problem, timetable),
        ];

    private static IEnumerable<Check> OfExams(ExamProblem problem, Timetable timetable, Diaries diaries) =>
        [
            ExamClash.Apply(problem, diaries),
            Unseated.Apply(problem, timetable),
            MissingFeature.Apply(problem, timetable),
            OverfullRoom.Apply(problem, timetable),
            OverlappingRoom.Apply(problem, timetable),
            SharedOwnRoom.Apply(problem, timetable),
            .. CloseExams.Apply(problem, diaries),
            MixedLengths.Apply(problem, timetable),
            FrontLoad.Apply(problem, timetable),
            SplitExam.Apply(problem, timetable),
            Overload.Apply(problem, timetable),
        ];

    private static IEnumerable<Check> OfCourses(Week week) =>
        [
            .. DoubleBooking.Apply(week),
            UnsuitableRoom.Apply(week),
            WrongTeachers.Apply(week),
            LastPeriod.Apply(week),
            Consecutive.Apply(week),
            SingleEventDay.Apply(week),
            IsolatedEvent.Apply(week),
            MissingSeats.Apply(week),
            TooFewDays.Apply(week),
            ChangingRooms.Apply(week),
            UnwantedTime.Apply(week),
            WrongHours.Apply(week),
            WrongDaysApart.Apply(week),
            .. HurriedTravel.Apply(week),
            .. IdleTime.Apply(week),
        ];
}
