using Microsoft.AspNetCore.Components;
using Timetabling.Portal.Access;
using Timetabling.V1;

namespace Timetabling.Portal.Pages;

/// <summary>A page within one faculty. It is rendered once, when all that it shows has been fetched.</summary>
public abstract class FacultyPage : ComponentBase
{
    [Parameter]
    public string Faculty { get; set; } = "";

    [Parameter]
    public string Id { get; set; } = "";

    protected string Parent => Links.Name(Faculty);

    [Inject]
    private protected Officer Officer { get; set; } = null!;

    [Inject]
    private protected TimetableLoader Loader { get; set; } = null!;

    public sealed override async Task SetParametersAsync(ParameterView parameters)
    {
        parameters.SetParameterProperties(this);
        await Fetch();
        await base.SetParametersAsync(ParameterView.Empty);
    }

    protected bool May(Role role) => Officer.Caller.Has(role, new(Faculty));

    protected string Named(string collection) => Links.Name(Faculty, collection, Id);

    protected abstract Task Fetch();
}
