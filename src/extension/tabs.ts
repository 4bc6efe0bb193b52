import * as vscode from 'vscode';

/** The files that are open in a text editor. A document is no guide: it outlives its tab, or never had one. */
export const textTabs = (): { tab: vscode.Tab; uri: vscode.Uri }[] =>
  vscode.window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .flatMap((tab) =>
      tab.input instanceof vscode.TabInputText && tab.input.uri.scheme === 'file' ? { tab, uri: tab.input.uri } : [],
    );
