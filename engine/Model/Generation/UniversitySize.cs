namespace Timetabling.Model.Generation;

/// <summary>
/// The size of a university to generate. What is not given keeps the proportions of the largest that is promised: 10,000
/// classes, 50,000 students and 20,000 times.
/// </summary>
internal sealed record UniversitySize(int Classes = UniversitySize.UsualClasses)
{
    /// <summary>More could need more rooms than a problem may have.</summary>
    public const int MostClasses = 20_000;

    public const int StudentsForEachClass = 5;

    private const int UsualClasses = 200;
    private const int TimesForEachClass = 2;

    public int Students { get; init; } = StudentsForEachClass * Classes;

    /// <summary>It is rounded down to whole sets of <see cref="StandardTimes"/>, of which there is at least one.</summary>
    public int Times { get; init; } = Math.Min(TimesForEachClass * Classes, Limits.CourseTimes);
}
