mdt.feature.lists.ConsLists
