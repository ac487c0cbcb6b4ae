namespace Timetabling.Model.Rules;

/// <summary>A rule that a user states for one problem. No rule is broken by an event that is unplaced.</summary>
public abstract record ProblemRule
{
    private protected ProblemRule() { }

    /// <summary>What each breach costs; null for a hard rule.</summary>
    public int? Weight { get; init; }

    /// <summary>Where the user wrote it, such as "rules.csv, row 4".</summary>
    public string Source { get; init; } = "";

    public bool IsHard => Weight is null;
}

/// <summary>An event starts in one of some periods.</summary>
public sealed record PinnedPeriod(int Event, ImmutableArray<int> Periods) : ProblemRule;

/// <summary>None of some events is held in any of some periods.</summary>
public sealed record UnavailablePeriods(ImmutableArray<int> Events, ImmutableArray<int> Periods) : ProblemRule;

/// <summary>An event uses no room but these.</summary>
public sealed record PinnedRoom(int Event, ImmutableArray<int> Rooms) : ProblemRule;

/// <summary>Nothing is held in a room in some periods.</summary>
public sealed record UnavailableRoom(int Room, ImmutableArray<int> Periods) : ProblemRule;

/// <summary>A teacher teaches nothing in some periods.</summary>
public sealed record UnavailableTeacher(int Teacher, ImmutableArray<int> Periods) : ProblemRule;

/// <summary>Some exams may share rooms with each other, and with no other exam. It is hard, whatever its weight.</summary>
public sealed record OwnRooms(ImmutableArray<int> Exams) : ProblemRule;

/// <summary>A student has at most so many exams in any run of so many calendar days.</summary>
/// <param name="Students">Whom it protects; empty for everyone.</param>
public sealed record LoadLimit(int Most, int Days, ImmutableArray<int> Students) : ProblemRule;
