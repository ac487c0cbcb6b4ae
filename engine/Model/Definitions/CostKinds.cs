using Timetabling.Model.Scoring.Courses;
using Timetabling.Model.Scoring.Exams;

namespace Timetabling.Model.Definitions;

/// <summary>Every cost, in the order of a score's parts. A list is made only when its type of problem is first met.</summary>
internal static class CostKinds
{
    public static ImmutableArray<ExamCost> OfExams => ExamList.All;

    public static ImmutableArray<CourseCost> OfCourses => CourseList.All;

    /// <summary>Some weights, with each cost that applies to a problem at its usual weight.</summary>
    public static TWeights WithUsualWeights<TWeights>(TWeights weights, IEnumerable<CostKind<TWeights>> costs, Problem problem) =>
        costs.Where(cost => cost.AppliesTo(problem)).Aggregate(weights, (soFar, cost) => cost.Set(soFar, cost.UsualWeight));

    private static class ExamList
    {
        public static readonly ImmutableArray<ExamCost> All =
        [
            CloseExams.Proximity,
            CloseExams.TwoInARow,
            CloseExams.TwoInADay,
            CloseExams.Spread,
            MixedLengths.Cost,
            FrontLoad.Cost,
            SplitExam.Cost,
            SplitExam.OverBuildings,
            SplitExam.SmallPart,
            RoomsInUse.Opening,
            RoomsInUse.Size,
            RoomsInUse.Special,
            DayBalance.Cost,
            ExaminerClash.Cost,
            ExamClash.Cost,
        ];
    }

    private static class CourseList
    {
        public static readonly ImmutableArray<CourseCost> All =
        [
            LastPeriod.Cost,
            Consecutive.Cost,
            SingleEventDay.Cost,
            IsolatedEvent.Cost,
            MissingSeats.Cost,
            TooFewDays.Cost,
            ChangingRooms.Cost,
            UnwantedTime.Cost,
            WrongHours.Cost,
            WrongDaysApart.Cost,
            HurriedTravel.OfStudents,
            HurriedTravel.OfTeachers,
            IdleTime.OfTeachers,
            IdleTime.OfRooms,
            StudentClash.Cost,
            StudentGaps.Cost,
            Midday.OfStudents,
            Midday.OfTeachers,
            LongRun.Cost,
            CrowdedDay.Cost,
        ];
    }
}
