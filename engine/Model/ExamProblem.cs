namespace Timetabling.Model;

public sealed record Exam : Event;

/// <summary>An exam session.</summary>
public sealed record ExamProblem : Problem
{
    public required ImmutableArray<Exam> Exams { get; init; }

    public override ImmutableArray<Event> Events => ImmutableArray<Event>.CastUp(Exams);

    public override string EventNoun => "exam";

    public override string PeriodName(int period) => $"period {period}";
}
