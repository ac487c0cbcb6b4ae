namespace Timetabling.Model.Generation;

/// <summary>The size of a session to generate.</summary>
internal sealed record ExamSessionSize(int Exams)
{
    // A change to any of these numbers changes the session that a seed gives.
    private const int StudentsForEachExam = 15;
    private const int PeriodsInADay = 3;
    private const int FewestDays = 4;
    private const int MostDays = 20;

    public int Students { get; init; } = Exams * StudentsForEachExam;

    /// <summary>By default 3.6 for each student, as is usual in published sessions.</summary>
    public long? Enrolments { get; init; }

    /// <summary>By default whole days: three, and more as the square root of the number of exams grows.</summary>
    public int Periods { get; init; } = PeriodsInADay * (int)Math.Clamp(3 + (Math.Sqrt(Exams) / 4), FewestDays, MostDays);

    /// <summary>The share of all pairs of exams that should clash. If it is given, it decides <see cref="Programme"/>.</summary>
    public double? Density { get; init; }

    /// <summary>About how many exams a student chooses among.</summary>
    public double Programme { get; init; } = 30;

    /// <summary>The share of the students who have an arrangement.</summary>
    public double Arrangements { get; init; }

    public int Invigilators { get; init; }
}
