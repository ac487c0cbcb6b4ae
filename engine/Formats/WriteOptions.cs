using Timetabling.Model.Office;
using Timetabling.Model.Publishing;

namespace Timetabling.Formats;

/// <summary>What a CSV file of a timetable has a row for, and is sorted by.</summary>
internal enum View
{
    Event,
    Room,
    Student,

    /// <summary>For courses only.</summary>
    Teacher,

    /// <summary>For exams only.</summary>
    Invigilator,
}

/// <summary>
/// Which part of a timetable to write, and how. With several of student, teacher, invigilator, room and department, all
/// must match.
/// </summary>
internal sealed record WriteOptions
{
    public View View { get; init; }

    /// <summary>A student or a group.</summary>
    public string? Student { get; init; }

    public string? Teacher { get; init; }

    public string? Invigilator { get; init; }

    /// <summary>An exams office's lists, to write in place of the timetable.</summary>
    public ImmutableArray<ListKind> Lists { get; init; } = [];

    public string? Room { get; init; }

    public string? Department { get; init; }

    /// <summary>An IANA name for a calendar's times. Without one they are local times wherever the calendar is opened.</summary>
    public string? TimeZone { get; init; }

    /// <summary>When a calendar of weekly courses runs.</summary>
    public Term? Term { get; init; }

    /// <summary>The calendar whose entries a new one updates; by default the file that it is written over.</summary>
    public string? Replaces { get; init; }

    /// <summary>The month that a calendar's UIDs are made from; by default the first of the session or the term.</summary>
    public DateOnly? CalendarMonth { get; init; }

    /// <summary>How many timetables came before this one, so that its calendar outranks one of theirs written just now.</summary>
    public int EarlierTimetables { get; init; }

    /// <summary>The file that the timetable was read from, which an export must not replace.</summary>
    public string? Source { get; init; }

    /// <summary>Told what the user should know of a file that is written all the same.</summary>
    public Action<string>? Warn { get; init; }

    internal bool IsPartial => (Student ?? Teacher ?? Invigilator ?? Room ?? Department) is not null;
}
