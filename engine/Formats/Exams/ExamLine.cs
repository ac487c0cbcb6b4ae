using Timetabling.Model;
using Timetabling.Model.Office;

namespace Timetabling.Formats.Exams;

/// <summary>An exam in one of its rooms, or in none: for a party, or for one student.</summary>
internal sealed record ExamLine(int Exam, int? Room, int HeadCount)
{
    public int Party { get; init; }

    /// <summary>Who sits where, as <see cref="PackedCells.Seat"/> has it, on a line that is to say so.</summary>
    public string[] Seats { get; init; } = [];

    /// <summary>Null on a line that is for everyone.</summary>
    public int? Student { get; init; }

    /// <summary>The exam under the code and title that the student enrolled in.</summary>
    public Exam? Enrolled { get; init; }

    /// <summary>The student's own time and seat, if the exam is placed.</summary>
    public Paper? Paper { get; init; }
}
