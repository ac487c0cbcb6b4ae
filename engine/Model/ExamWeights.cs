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

    /// <summary>What a session has unless its owner says otherwise.</summary>
    public static ExamWeights UsualFor(ExamProblem problem)
    {
        // The spread reaches as far as proximity does. The largest tenth of the exams keep out of the last fifth of the periods.
        var settings = new ExamWeights
        {
            SpreadPeriods = 5,
            LargeExams = problem.Exams.Length / 10,
            LatePeriods = problem.Periods.Length / 5,
        };
        return CostKinds.WithUsualWeights(settings, CostKinds.OfExams, problem);
    }
}
