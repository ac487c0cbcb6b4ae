using Microsoft.AspNetCore.Components;
using Timetabling.Model;
using Timetabling.Reports.Figures;

namespace Timetabling.Reports.Components;

/// <summary>A component that shows some side of one timetable.</summary>
public abstract class ViewComponent : ComponentBase
{
    [Parameter, EditorRequired]
    public TimetableView View { get; set; } = null!;

    private protected Problem Problem => View.Problem;

    private protected Presentation Presentation => Presentation.Of(Problem);

    /// <inheritdoc cref="Attendance.SizeOf"/>
    private protected int SizeOf(int e) => View.Attendance.SizeOf(e);
}
