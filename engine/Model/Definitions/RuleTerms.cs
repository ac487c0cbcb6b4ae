namespace Timetabling.Model.Definitions;

/// <summary>
/// What a rule says, in the one form that every kind has. Code that works from the definitions reads and makes rules through
/// it. Things are given by their positions in the problem's lists.
/// </summary>
internal sealed record RuleTerms
{
    public ImmutableArray<int> Events { get; init; } = [];

    public ImmutableArray<int> Rooms { get; init; } = [];

    public ImmutableArray<int> Teachers { get; init; } = [];

    public ImmutableArray<int> Students { get; init; } = [];

    public ImmutableArray<int> Periods { get; init; } = [];

    /// <summary>A value for each of the kind's <see cref="RuleKind.Parameters"/>, in their order.</summary>
    public ImmutableArray<int> Parameters { get; init; } = [];

    public ImmutableArray<int> this[SubjectType type] =>
        type switch
        {
            SubjectType.Event => Events,
            SubjectType.Room => Rooms,
            SubjectType.Teacher => Teachers,
            SubjectType.Student => Students,
            SubjectType.ChosenPeriod or SubjectType.ClosedPeriod => Periods,
            _ => throw new ArgumentOutOfRangeException(nameof(type)),
        };

    public RuleTerms With(SubjectType type, ImmutableArray<int> named) =>
        type switch
        {
            SubjectType.Event => this with { Events = named },
            SubjectType.Room => this with { Rooms = named },
            SubjectType.Teacher => this with { Teachers = named },
            SubjectType.Student => this with { Students = named },
            SubjectType.ChosenPeriod or SubjectType.ClosedPeriod => this with { Periods = named },
            _ => throw new ArgumentOutOfRangeException(nameof(type)),
        };
}
