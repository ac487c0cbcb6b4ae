namespace Timetabling.Model;

/// <summary>Something that a reader guessed, or did not use, in the files that a problem came from.</summary>
/// <param name="IsSerious">Whether the timetable could differ from the one that the files' author meant.</param>
internal sealed record Warning(string Message, bool IsSerious);
