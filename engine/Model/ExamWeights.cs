using Timetabling.Model.Definitions;

namespace Timetabling.Model;

/// <summary>The price of each fault in an exam timetable. A rule whose weight is null is not used.</summary>
public sealed record ExamWeights
{
    /// <summary>Times 16, 8, 4, 2 or 1, for two exams of one student that are one to five periods apart.</summary>
    public int? Proximity { get; init; }

    /// <summary>For two exams of one student, back to back on one day.</summary>
    public int? TwoInARow { get; init; }

    /// <summary>For two exams of one student on one day, but not back to back.</summary>
    public int? TwoInADay { get; init; }

    /// <summary>For two exams of one student that are at most <see cref="SpreadPeriods"/> apart.</summary>
    public int? Spread { get; init; }

    public int SpreadPeriods { get; init; }

    /// <summary>
    /// For one of the <see cref="LargeExams"/> largest exams in one of the <see cref="LatePeriods"/> last periods.
    /// </summary>
    public int? FrontLoad { get; init; }

    public int LargeExams { get; init; }

    public int LatePeriods { get; init; }

    /// <summary>For each length of exam, after the first, in one room at one time.</summary>
    public int? MixedLengths { get; init; }

    /// <summary>For each room of an exam after the first.</summary>
    public int? Split { get; init; }

    /// <summary>For each building of an exam after the first.</summary>
    public int? SplitBuildings { get; init; }

    /// <summary>For each room that holds five or fewer of an exam that is split.</summary>
    public int? SmallPart { get; init; }

    /// <summary>For each room in use in each period.</summary>
    public int? OpenRoom { get; init; }

    /// <summary>For each ten seats of each room in use in each period.</summary>
    public int? RoomSize { get; init; }

    /// <summary>For an exam that needs no features, in a room with one that others need.</summary>
    public int? SpecialRoom { get; init; }

    /// <summary>For each seat by which a day passes its share and three tenths more.</summary>
    public int? DayBalance { get; init; }

    /// <summary>For two exams of one examiner at once.</summary>
    public int? ExaminerClash { get; init; }

    /// <summary>For two exams of one student at once. Without a weight, that breaks a hard rule.</summary>
    public int? StudentClash { get; init; }

    /// <summary>
    /// The longest break that leaves two exams back to back. With 0, any two in successive periods of a day are.
    /// </summary>
    public int BackToBackMinutes { get; init; }

    /// <summary>The minutes that a room needs between one sitting and the next.</summary>
    public int Turnaround { get; init; }

    /// <summary>How many candidates one invigilator watches over; 0 for the usual number.</summary>
    public int StudentsPerInvigilator { get; init; }

    /// <summary>The numbers that belong to no one cost.</summary>
    internal static ImmutableArray<CostSetting<ExamWeights>> Settings { get; } =
    [
        new(
            "back_to_back_minutes",
            Limits.MinutesInADay,
            weights => weights.BackToBackMinutes,
            (weights, value) => weights with { BackToBackMinutes = value }
        ),
        new(
            "turnaround",
            Limits.MinutesInADay,
            weights => weights.Turnaround,
            (weights, value) => weights with { Turnaround = value }
        ),
        new(
            "students_per_invigilator",
            Limits.Students,
            weights => weights.StudentsPerInvigilator,
            (weights, value) => weights with { StudentsPerInvigilator = value }
        ),
    ];

    /// <summary>What a session has unless its owner says otherwise.</summary>
    public static ExamWeights UsualFor(ExamProblem problem)
    {
        // The spread reaches as far as proximity does. The largest tenth of the exams keep out of the last fifth of the periods.
        var settings = new ExamWeights
        {
            SpreadPeriods = 5,
            LargeExams = problem.Exams.Length / 10,
            LatePeriods = problem.Periods.Length / 5,

            // So a paper that ends at 11:00 and one that starts at 14:00 are still back to back.
            BackToBackMinutes = problem.Timing == Timing.Real ? 180 : 0,
        };
        return CostKinds.WithUsualWeights(settings, CostKinds.OfExams, problem);
    }
}
