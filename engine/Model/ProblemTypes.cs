namespace Timetabling.Model;

/// <summary>The two types of problem. A problem is of one, and a kind of rule may be for either or both.</summary>
[Flags]
internal enum ProblemTypes
{
    Exams = 1,
    Courses = 2,
    Both = Exams | Courses,
}
